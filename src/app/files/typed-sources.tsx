import { type ReactElement, useId, useState } from 'react';
import { fetchPdbEntry } from '../../prepare/rcsb.ts';
import { openFiles, openSequence } from './file-tray.ts';

/** Systems that are named and not given: an entry of the Protein Data Bank, or a sequence. */
export function TypedSources(): ReactElement {
  return (
    <div className="typed-sources">
      <TypedSource label="PDB code" example="1UBQ" action="Fetch" open={openPdbEntry} />
      <TypedSource label="Peptide sequence" example="YGGFM" action="Build" open={openSequence} />
    </div>
  );
}

const openPdbEntry = (code: string): Promise<void> => openFiles(async (task) => [await fetchPdbEntry(code, task)]);

interface Props {
  readonly label: string;
  readonly example: string;
  readonly action: string;
  open(text: string): Promise<void>;
}

function TypedSource({ label, example, action, open }: Props): ReactElement {
  const id = useId();
  const [text, setText] = useState('');
  return (
    <form
      className="control"
      onSubmit={(event) => {
        event.preventDefault();
        open(text.trim());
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
