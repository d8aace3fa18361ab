import { RotateCcw } from 'lucide-react';
import { type ReactElement, useId } from 'react';
import type { Parameter, SettingValue } from '../../model/parameter.ts';
import { Select } from '../ui/select.tsx';
import { NumberControl } from './number-control.tsx';
import { TextField } from './text-field.tsx';
import './setting-control.css';

interface Props {
  readonly parameter: Parameter;
  readonly value: SettingValue;
  /** Whether to mark it as one that restarts the run. */
  readonly restarts?: boolean;
  onChange(value: SettingValue): unknown;
}

/** The control for any setting, made from its declaration. */
export function SettingControl({ parameter, value, restarts, onChange }: Props): ReactElement {
  const [id, hintId] = [useId(), useId()];
  const field = { id, 'aria-describedby': hintId };
  const caption = (
    <span className="control-caption">
      <label htmlFor={id}>{parameter.label}</label>
      {restarts && <RestartMark />}
    </span>
  );
  return (
    <div className="control">
      {parameter.kind === 'number' && (
        <NumberControl {...{ parameter, caption, id, hintId, onChange }} value={value as number | null} />
      )}
      {parameter.kind === 'switch' && (
        <div className="control-head">
          <input
            {...field}
            type="checkbox"
            checked={value === true}
            onChange={({ target }) => onChange(target.checked)}
          />
          {caption}
        </div>
      )}
      {(parameter.kind === 'choice' || parameter.kind === 'text') && caption}
      {parameter.kind === 'choice' && (
        <Select {...field} choices={parameter.choices} value={String(value)} onChoose={onChange} />
      )}
      {parameter.kind === 'text' && (
        <TextField {...field} placeholder={`e.g. ${parameter.example}`} value={String(value)} onCommit={onChange} />
      )}
      <p id={hintId} className="hint">
        {parameter.help}
      </p>
    </div>
  );
}

export function RestartMark(): ReactElement {
  return <RotateCcw className="restart-mark" size={11} role="img" aria-label="Restarts the run" />;
}
