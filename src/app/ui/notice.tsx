import { TriangleAlert, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Progress } from '../worker/protocol.ts';
import { IconButton } from './icon-button.tsx';
import './notice.css';

interface ProblemProps {
  readonly message: string;
  readonly onDismiss?: () => void;
  /** Ways on. */
  readonly children?: ReactNode;
}

export function ProblemNotice({ message, onDismiss, children }: ProblemProps): ReactElement {
  return (
    <div className="notice problem" role="alert">
      <TriangleAlert size={17} aria-hidden />
      <div className="stack">
        <p>{message}</p>
        {children && <div className="row">{children}</div>}
      </div>
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

export function ProgressNotice({ stage, fraction, onCancel }: Progress & { onCancel(): void }): ReactElement {
  return (
    <div className="notice progress">
      <label className="stack">
        <span role="status">{stage}…</span>
        <progress value={fraction} />
      </label>
      <button type="button" className="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
