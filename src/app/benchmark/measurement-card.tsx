import { Check, Copy } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { backendParameters } from '../../backends/parameters.ts';
import { BENCHMARK_CASES } from '../../experiment/benchmark/cases.ts';
import { formatBenchmark } from '../../experiment/benchmark/report.ts';
import type { CaseResult, Machine } from '../../experiment/benchmark/run-benchmark.ts';
import { formatCount } from '../../model/limits.ts';
import { formatNumber } from '../ui/format.ts';
import type { Measurement } from './measuring.ts';
import { StageBar } from './stage-bar.tsx';
import './measurement-card.css';

const BACKEND_TITLES = backendParameters.backend.choices;

export function MeasurementCard({ backend, result }: Measurement): ReactElement {
  const text = formatBenchmark(result);
  const [copied, setCopied] = useState<string>();
  const asText = useRef<HTMLPreElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Without the right to the clipboard, the text is left selected for the visitor to copy.
      if (!asText.current) return;
      asText.current.closest('details')?.setAttribute('open', '');
      getSelection()?.selectAllChildren(asText.current);
    }
  };
  return (
    <section className="measurement" aria-label={`Result: ${BACKEND_TITLES[backend]}`}>
      <header className="row">
        <h2>{BACKEND_TITLES[backend]}</h2>
        <button type="button" className="button" onClick={copy}>
          {copied === text ? <Check size={15} aria-hidden /> : <Copy size={15} aria-hidden />}
          <span role="status">{copied === text ? 'Copied' : 'Copy the result'}</span>
        </button>
      </header>
      {result.cases.map((speed) => (
        <div key={speed.name} className="measured-case">
          <div>
            <h3>{speed.title}</h3>
            <p className="hint">
              {formatCount(speed.atoms)} atoms · {placeOf(speed, result.machine)}
            </p>
          </div>
          <div className="speed number">
            <p>
              <b>{formatNumber(speed.nsPerDay, 3)}</b> ns/day
            </p>
            <p className="hint">{formatNumber(speed.msPerStep, 3)} ms a step</p>
          </div>
          <StageBar stages={speed.stageMsPerStep} />
        </div>
      ))}
      {result.skipped.map(({ name, reason }) => (
        <div key={name} className="measured-case">
          <div>
            <h3>{BENCHMARK_CASES[name].title}</h3>
            <p className="hint">
              {formatCount(BENCHMARK_CASES[name].atoms)} atoms · skipped. {reason}
            </p>
          </div>
        </div>
      ))}
      <details>
        <summary>All figures, as text</summary>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within reach of the keyboard */}
        <pre ref={asText} tabIndex={0}>
          {text}
        </pre>
      </details>
    </section>
  );
}

function placeOf({ backend, threads }: CaseResult, { gpuIsSoftware }: Machine): string {
  if (backend === 'webgpu' && gpuIsSoftware) return 'WebGPU on a software adapter';
  return `${BACKEND_TITLES[backend]}${threads ? `, ${threads}\u00a0thread${threads === 1 ? '' : 's'}` : ''}`;
}
