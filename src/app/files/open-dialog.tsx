import { FileText, X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactElement, useRef } from 'react';
import { checkSettings, DEFAULT_SETTINGS, PARAMETER_GROUPS, type SettingName } from '../../experiment/settings.ts';
import { choiceParameter, type Parameter, type SettingValue } from '../../model/parameter.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { ProblemNotice, ProgressNotice } from '../ui/notice.tsx';
import { failureOf } from '../worker/failure.ts';
import { useWorkspace } from '../workspace/store.ts';
import { addFiles, cancelFiles, closeFileTray, removeFile, useFileTray } from './file-tray.ts';
import { readPickedFiles } from './read-files.ts';
import { TypedSources } from './typed-sources.tsx';
import './open-dialog.css';

export function OpenDialog(): ReactElement {
  const { visible, problem, reading, files } = useFileTray();
  const progress = useWorkspace((workspace) => workspace.opening) ?? reading;
  return (
    <Dialog.Root open={visible} onOpenChange={closeFileTray}>
      <Dialog.Overlay className="backdrop">
        <Dialog.Content className="open-dialog floating stack">
          <div className="row">
            <Dialog.Title>Open your own system</Dialog.Title>
            <IconButton icon={X} label="Close" onClick={closeFileTray} />
          </div>
          {problem && <ProblemNotice message={problem} />}
          {progress && <ProgressNotice {...progress} onCancel={cancelFiles} />}
          {files.length > 0 && <WaitingFiles />}
          <div className="drop-hint stack">
            <strong>{files.length > 0 ? 'Drop what is missing here' : 'Drop files, a folder or a zip'}</strong>
            <Dialog.Description className="hint">
              AMBER, GROMACS, OpenMM XML, PDB, mmCIF or FASTA; a DCD or XTC with its structure; an experiment or a
              checkpoint. They stay on this computer.
            </Dialog.Description>
            <div className="row">
              <Picker label="Choose files" />
              <Picker label="Choose a folder" folder />
            </div>
          </div>
          <TypedSources />
          <ModelChoice />
          <PreparationOptions />
        </Dialog.Content>
      </Dialog.Overlay>
    </Dialog.Root>
  );
}

function Picker({ label, folder }: { readonly label: string; readonly folder?: boolean }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={folder ? 'button' : 'button primary'} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          addFiles(readPickedFiles(target.files ?? []));
          target.value = '';
        }}
      />
    </>
  );
}

function WaitingFiles(): ReactElement {
  const files = useFileTray((tray) => tray.files);
  return (
    <div className="waiting-files row">
      <ul aria-label="Files">
        {files.map(({ name }) => (
          <li key={name} className="row">
            <FileText size={14} aria-hidden /> {name}
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => removeFile(name)} />
          </li>
        ))}
      </ul>
      <button type="button" className="button" onClick={() => addFiles(Promise.resolve([]))}>
        Try again
      </button>
    </div>
  );
}

const MODEL = choiceParameter({
  label: 'Model',
  help: 'United residues keep two sites of each amino acid, and run the UNRES equations with stand-in parameters.',
  choices: { atoms: 'All atoms', unres: 'United residues' },
  default: 'atoms',
  live: false,
});

function ModelChoice(): ReactElement {
  const { dynamics, peptideShape, peptideCaps } = useFileTray((tray) => tray.settings);
  const choose = (model: SettingValue): void => {
    const shared = checkSettings({ peptideShape, peptideCaps });
    useFileTray.setState({ settings: model === 'unres' ? { ...shared, dynamics: 'unres' } : shared });
  };
  return <SettingControl parameter={MODEL} value={dynamics ?? MODEL.default} onChange={choose} />;
}

function PreparationOptions(): ReactElement {
  const chosen = useFileTray((tray) => tray.settings);
  const settings = { ...DEFAULT_SETTINGS, ...chosen };
  const choose = (name: string, { label }: Parameter, value: SettingValue): void => {
    try {
      useFileTray.setState({ settings: { ...chosen, ...checkSettings({ [name]: value }, () => label) } });
    } catch (error) {
      useFileTray.setState({ problem: failureOf(error).message });
    }
  };
  return (
    <details>
      <summary>How a bare structure is prepared</summary>
      <div className="stack">
        {Object.entries<Parameter>(PARAMETER_GROUPS.Preparation)
          .filter(([, { applies }]) => applies?.(settings) ?? true)
          .map(([name, parameter]) => (
            <SettingControl
              key={name}
              parameter={parameter}
              value={settings[name as SettingName]}
              onChange={(value) => choose(name, parameter, value)}
            />
          ))}
      </div>
    </details>
  );
}
