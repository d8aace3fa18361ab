import { Download, FolderOpen, Link } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { EXAMPLES } from '../../equilibria/examples.ts';
import { decodeText } from '../../formats/text.ts';
import { readPickedFiles } from '../files/read-files.ts';
import { ShareLink } from '../shell/share-link.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Popup } from '../ui/popup.tsx';
import { saveFile } from '../ui/save-file.ts';
import { Select } from '../ui/select.tsx';
import { reportProblem } from '../workspace/open-run.ts';
import { exampleNameOf, hashOfSheet, PAGE_ADDRESS, type Sheet } from './sheet.ts';

const TITLES = Object.fromEntries(Object.entries(EXAMPLES).map(([name, { title }]) => [name, title]));

interface Props {
  readonly sheet: Sheet;
  /** A lesson has its own list. */
  readonly offersExamples: boolean;
  onText(text: string): void;
}

export function Toolbar({ sheet, offersExamples, onText }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const example = exampleNameOf(sheet.text);
  const open = (input: HTMLInputElement): void => {
    readPickedFiles(input.files ?? [])
      .then(([file]) => file && onText(decodeText(file)))
      .catch(reportProblem);
    input.value = '';
  };
  const share = (
    <button type="button" className="button quiet">
      <Link size={15} aria-hidden /> Share
    </button>
  );
  return (
    <div className="section-head toolbar">
      {offersExamples ? (
        <Select
          aria-label="Example"
          choices={example ? TITLES : { '': 'Start from an example…', ...TITLES }}
          value={example ?? ''}
          // A new entry in the history, so that Back returns to what was typed.
          onChoose={(name) => location.assign(`${PAGE_ADDRESS}?example=${name}`)}
        />
      ) : (
        <h2>Reactions</h2>
      )}
      <IconButton icon={FolderOpen} label="Open a reaction text" onClick={() => picker.current?.click()} />
      <input ref={picker} type="file" aria-label="Reaction text" hidden onChange={({ target }) => open(target)} />
      <IconButton
        icon={Download}
        label="Save the reaction text"
        onClick={() => saveFile('reactions.txt', sheet.text)}
      />
      <Popup title="Share these reactions" trigger={share}>
        <ShareLink hash={hashOfSheet(sheet)} title="Chemical equilibria">
          The link holds the whole text and the choice of curves, but no measurements.
        </ShareLink>
      </Popup>
    </div>
  );
}
