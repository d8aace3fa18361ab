import { type ReactElement, useId, useState } from 'react';
import type { InputFile } from '../../formats/input-file.ts';
import type { Task } from '../../model/task.ts';
import { fetchPdbEntry } from '../../prepare/rcsb.ts';
import { openFiles } from './file-tray.ts';

/** Systems that are named and not given: an entry of the Protein Data Bank, or a sequence. */
export function TypedSources(): ReactElement {
  return (
    <div className="typed-sources">
      <TypedSource label="PDB code" example="1UBQ" action="Fetch" obtain={fetchPdbEntry} />
      <TypedSource label="Peptide sequence" example="YGGFM" action="Build" obtain={fastaOf} />
    </div>
  );
}

async function fastaOf(sequence: string): Promise<InputFile> {
  return { name: 'peptide.fasta', bytes: new TextEncoder().encode(`>Peptide\n${sequence}\n`) };
}

interface Props {
  readonly label: string;
  readonly example: string;
  readonly action: string;
  obtain(text: string, task: Task): Promise<InputFile>;
}

function TypedSource({ label, example, action, obtain }: Props): ReactElement {
  const id = useId();
  const [text, setText] = useState('');
  return (
    <form
      className="control"
      onSubmit={(event) => {
        event.preventDefault();
        openFiles(async (task) => [await obtain(text.trim(), task)]);
      }}
    >
      <label className="control-caption" htmlFor={id}>
        {label}
      </label>
      <div className="row">
        <input
          id={id}
          type="text"
          required
          spellCheck={false}
          autoComplete="off"
          placeholder={`e.g. ${example}`}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <button type="submit" className="button">
          {action}
        </button>
      </div>
    </form>
  );
}
