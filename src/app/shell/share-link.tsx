import { Check, Copy } from 'lucide-react';
import { type PropsWithChildren, type ReactElement, useRef, useState } from 'react';
import { addressOf, embedCode } from './embedding.ts';

interface Props {
  readonly hash: string;
  /** Names the frame for screen readers. */
  readonly title: string;
  readonly isLesson?: boolean;
}

/** A link to copy, and the code that embeds it. The children say what the link holds. */
export function ShareLink({ hash, title, isLesson, children }: PropsWithChildren<Props>): ReactElement {
  const [withText, setWithText] = useState(false);
  return (
    <>
      <p className="lead">{children}</p>
      <Copyable label="Link" text={addressOf(hash)} primary />
      <hr />
      <h3>Embed it in a course page</h3>
      <Copyable label="Embed code" text={embedCode(hash, title, withText ? 'lesson' : 'experiment')} />
      {isLesson && (
        <label className="row">
          <input type="checkbox" checked={withText} onChange={({ target }) => setWithText(target.checked)} />
          With the lesson’s text
        </label>
      )}
    </>
  );
}

interface CopyableProps {
  readonly label: string;
  readonly text: string;
  readonly primary?: boolean;
}

function Copyable({ label, text, primary }: CopyableProps): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Without the right to the clipboard, the text is left selected for the visitor to copy.
      field.current?.select();
    }
  };
  const Icon = copied === text ? Check : Copy;
  return (
    <div className="row">
      <input ref={field} type="text" aria-label={label} readOnly value={text} />
      <button type="button" className={primary ? 'button primary' : 'button'} onClick={copy}>
        <Icon size={15} aria-hidden />
        <span role="status">{copied === text ? 'Copied' : 'Copy'}</span>
        <span className="visually-hidden">the {label.toLowerCase()}</span>
      </button>
    </div>
  );
}
