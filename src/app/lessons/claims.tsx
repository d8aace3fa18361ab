import { Check, EqualNot } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { InputFile } from '../../formats/input-file.ts';
import type { Claim, Lesson, LessonSummary } from '../../lessons/lesson.ts';
import { type ClaimResult, describeExpectation, formatMeasured } from '../../lessons/reproduce.ts';
import { ProblemNotice, ProgressNotice } from '../ui/notice.tsx';
import { ProteinChoice } from './protein-choice.tsx';
import { useMeasurements } from './use-measurements.ts';
import './claims.css';

/** What the paper says, beside what this computer finds when asked. */
export function Claims({ lesson }: { readonly lesson: Lesson & LessonSummary }): ReactElement {
  const { results, progress, problem, measure, cancel, forget } = useMeasurements(lesson.id, lesson.studies.length);
  const [files, setFiles] = useState<readonly InputFile[]>();
  const chooseProtein = (chosen: typeof files): void => {
    forget();
    setFiles(chosen);
  };
  return (
    <section className="claims stack">
      <h2 className="eyebrow">The paper and your run</h2>
      <p className="hint">Measured on this computer when you ask. A quick run is shorter, and so less precise.</p>
      {lesson.paperProtein && <ProteinChoice code={lesson.paperProtein} files={files} onChoose={chooseProtein} />}
      {progress ? (
        <ProgressNotice {...progress} onCancel={cancel} />
      ) : (
        <div className="row">
          <button type="button" className="button primary" onClick={() => measure(true, files)}>
            Measure quickly
          </button>
          <button type="button" className="button" onClick={() => measure(false, files)}>
            Measure in full
          </button>
        </div>
      )}
      {problem && <ProblemNotice message={problem} />}
      <ul>
        {lesson.studies.flatMap(({ claims }, study) =>
          Object.values(claims).map((claim, n) => (
            <ClaimRow key={claim.statement} claim={claim} result={results[study]?.[n]} />
          )),
        )}
      </ul>
    </section>
  );
}

function ClaimRow({ claim, result }: { readonly claim: Claim; readonly result?: ClaimResult }): ReactElement {
  return (
    <li className="stack">
      <p>{claim.statement}</p>
      <dl>
        <dt className="hint">The paper says</dt>
        <dd>{typeof claim.paper === 'number' ? formatMeasured(claim.paper) : claim.paper}</dd>
        <dt className="hint">Your run gives</dt>
        <dd>{result ? <Verdict {...result} /> : <span className="lead">not yet measured</span>}</dd>
      </dl>
      {result && (
        <p className="hint">
          Agreement means {describeExpectation(claim.expect)}. {result.verdict === 'differs' && claim.causeIfDifferent}
        </p>
      )}
    </li>
  );
}

function Verdict({ measured, standardError, verdict }: ClaimResult): ReactElement {
  const Icon = verdict === 'agrees' ? Check : EqualNot;
  return (
    <>
      {formatMeasured(measured)}
      {standardError !== null && ` ± ${formatMeasured(standardError, 2)}`}{' '}
      <span className={`verdict ${verdict}`}>
        <Icon size={12} aria-hidden /> {verdict}
      </span>
    </>
  );
}
