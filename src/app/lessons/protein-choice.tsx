import { X } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import type { InputFile } from '../../formats/input-file.ts';
import { fetchPdbEntry } from '../../prepare/rcsb.ts';
import { readPickedFiles } from '../files/read-files.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { ProblemNotice } from '../ui/notice.tsx';
import { failureOf } from '../worker/failure.ts';

interface Props {
  /** The PDB code of the paper's protein. */
  readonly code: string;
  readonly files?: readonly InputFile[];
  onChoose(files: readonly InputFile[] | undefined): void;
}

/** Which protein the studies measure: the bundled one, the paper's, or the visitor's own. */
export function ProteinChoice({ code, files, onChoose }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const [isWaiting, setIsWaiting] = useState(false);
  const [problem, setProblem] = useState<string>();
  const take = async (arriving: Promise<readonly InputFile[]>): Promise<void> => {
    setProblem(undefined);
    setIsWaiting(true);
    try {
      const chosen = await arriving;
      if (chosen.length > 0) onChoose(chosen);
    } catch (error) {
      setProblem(failureOf(error).message);
    } finally {
      setIsWaiting(false);
    }
  };
  const pick = (input: HTMLInputElement): void => {
    take(readPickedFiles(input.files ?? []));
    input.value = '';
  };
  if (files) {
    return (
      <div className="protein-choice row">
        <p role="status">
          Measures <strong>{files.map(({ name }) => name).join(', ')}</strong>
        </p>
        <IconButton icon={X} label="Use the bundled protein" onClick={() => onChoose(undefined)} />
      </div>
    );
  }
  return (
    <div className="protein-choice stack">
      <p>The paper used the protein {code}. A bundled one stands in, unless you bring that or one of your own.</p>
      <div className="row">
        <button
          type="button"
          className="button"
          disabled={isWaiting}
          onClick={() => take(Promise.all([fetchPdbEntry(code)]))}
        >
          {isWaiting ? 'Fetching…' : `Fetch ${code}`}
        </button>
        <button type="button" className="button" onClick={() => picker.current?.click()}>
          Choose a structure
        </button>
        <input
          ref={picker}
          type="file"
          aria-label="Structure"
          multiple
          hidden
          onChange={({ target }) => pick(target)}
        />
      </div>
      {problem && <ProblemNotice message={problem} />}
    </div>
  );
}
