import { Check, Copy, Download, Link } from 'lucide-react';
import { type PropsWithChildren, type ReactElement, useRef, useState } from 'react';
import { experimentFile } from '../../experiment/outputs.ts';
import { Popup } from '../ui/popup.tsx';
import { saveFile } from '../ui/save-file.ts';
import { routeOf } from '../workspace/navigation.ts';
import { hashOf } from '../workspace/route.ts';
import type { Bench } from '../workspace/store.ts';

export function ShareMenu({ bench }: { readonly bench: Bench }): ReactElement {
  const trigger = (
    <button type="button" className="button quiet">
      <Link size={15} aria-hidden /> Share
    </button>
  );
  return (
    <Popup title="Share this experiment" trigger={trigger}>
      <WaysToShare bench={bench} />
    </Popup>
  );
}

function WaysToShare({ bench }: { readonly bench: Bench }): ReactElement {
  const { experiment } = bench.run.status.getState();
  const save = (): void => saveFile('experiment.json', experimentFile(experiment));
  return (
    <>
      {experiment.system.kind === 'files' ? (
        <p className="lead">
          Your files stay on this computer, so no link can hold them. The experiment file has them and your settings:
          whoever opens it here gets the same run.
        </p>
      ) : (
        <CopyableLink address={new URL(hashOf(routeOf(bench)), location.href).href}>
          Whoever opens the link starts with this system, these settings and this seed.
        </CopyableLink>
      )}
      <button type="button" className="button" onClick={save}>
        <Download size={15} aria-hidden /> Save the experiment file
      </button>
    </>
  );
}

export function CopyableLink({ address, children }: PropsWithChildren<{ readonly address: string }>): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(address);
      setCopied(true);
    } catch {
      // Without the right to the clipboard, the link is left selected for the visitor to copy.
      field.current?.select();
    }
  };
  return (
    <>
      <p className="lead">{children}</p>
      <div className="row">
        <input ref={field} type="text" aria-label="Link" readOnly value={address} />
        <button type="button" className="button primary" onClick={copy}>
          {copied ? <Check size={15} aria-hidden /> : <Copy size={15} aria-hidden />}
          <span role="status">{copied ? 'Copied' : 'Copy'}</span>
        </button>
      </div>
    </>
  );
}
