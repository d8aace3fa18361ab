import type { ComponentProps, ReactElement } from 'react';

interface Props<Value extends string> extends Omit<ComponentProps<'select'>, 'onChange'> {
  /** Each value with its title. */
  readonly choices: Readonly<Record<Value, string>>;
  readonly value: NoInfer<Value>;
  onChoose(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({ choices, onChoose, ...select }: Props<Value>): ReactElement {
  return (
    <select {...select} onChange={(event) => onChoose(event.target.value as Value)}>
      {Object.entries<string>(choices).map(([value, title]) => (
        <option key={value} value={value}>
          {title}
        </option>
      ))}
    </select>
  );
}
