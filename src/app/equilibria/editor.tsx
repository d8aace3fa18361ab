import { type ReactElement, useId, useRef } from 'react';
import type { Problem } from '../../equilibria/text/check-reactions.ts';
import './editor.css';

const MOST_PROBLEMS_SHOWN = 6;

interface Props {
  readonly text: string;
  readonly problems: readonly Problem[];
  onType(text: string): void;
}

/** A plain text area over an unseen copy of its lines, which gives it its height, line numbers and marks. */
export function Editor({ text, problems, onType }: Props): ReactElement {
  const field = useRef<HTMLTextAreaElement>(null);
  const listId = useId();
  const lines = text.split('\n').map((content, index) => ({ content, line: index + 1 }));
  const ranked = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const goTo = (line: number): void => {
    const end = lines.slice(0, line).reduce((length, { content }) => length + content.length + 1, -1);
    field.current?.focus();
    field.current?.setSelectionRange(end, end);
  };
  return (
    <div className="stack">
      <div className="editor">
        <div aria-hidden>
          {lines.map(({ content, line }) => (
            <div key={line} data-line={line} className={ranked.find((problem) => problem.line === line)?.severity}>
              <span>{content} </span>
            </div>
          ))}
        </div>
        <textarea
          ref={field}
          aria-label="Reactions and totals"
          aria-describedby={listId}
          aria-invalid={ranked[0]?.severity === 'error'}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          value={text}
          onChange={(event) => onType(event.target.value)}
        />
      </div>
      <ul id={listId} className="line-problems" aria-label="Problems" aria-live="polite">
        {ranked.slice(0, MOST_PROBLEMS_SHOWN).map(({ severity, line, message }) => (
          <li key={`${line} ${message}`} className={severity}>
            <button type="button" onClick={() => goTo(line)}>
              Line {line}
            </button>{' '}
            {message}
          </li>
        ))}
      </ul>
    </div>
  );
}
