import { type ComponentProps, type ReactElement, useState } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  readonly value: string;
  onCommit(text: string): void;
}

/** Takes effect on Enter or on leaving it; Escape puts back what it held. */
export function TextField({ value, onCommit, ...input }: Props): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onCommit(draft);
    setDraft(undefined);
  };
  return (
    <input
      {...input}
      type="text"
      spellCheck={false}
      autoComplete="off"
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}
