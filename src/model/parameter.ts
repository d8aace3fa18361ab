/** A setting is declared once; sliders, flags, validation and the manual all derive from the declaration. */

export type SettingValue = number | string | boolean | null;
export type SettingValues = Readonly<Record<string, SettingValue>>;

interface Described {
  readonly label: string;
  /** One or two plain sentences for someone who does not know the field. */
  readonly help: string;
  /** Whether it may change mid-run. */
  readonly live: boolean;
  /** Whether it has any effect, given the other settings. Always, if left out. */
  readonly applies?: (settings: SettingValues) => boolean;
}

export interface NumberParameter<Value extends number | null = number> extends Described {
  readonly kind: 'number';
  readonly unit: string;
  /** A null default makes the setting optional: null is "off". */
  readonly default: Value;
  /** What is accepted. */
  readonly range: readonly [number, number];
  /** What a slider spans, and where an optional setting starts when switched on. No slider if left out. */
  readonly slider?: {
    readonly range: readonly [number, number];
    readonly logarithmic?: boolean;
    readonly start?: number;
  };
  readonly integer?: boolean;
}

export interface ChoiceParameter<Value extends string = string> extends Described {
  readonly kind: 'choice';
  readonly default: Value;
  /** Each value with its title. */
  readonly choices: Readonly<Record<Value, string>>;
}

export interface SwitchParameter extends Described {
  readonly kind: 'switch';
  readonly default: boolean;
}

export interface TextParameter extends Described {
  readonly kind: 'text';
  readonly default: string;
  readonly example: string;
}

export type Parameter = NumberParameter<number | null> | ChoiceParameter | SwitchParameter | TextParameter;
export type ParameterTable = Readonly<Record<string, Parameter>>;

/** The settings object that a table of parameters describes. */
export type ValuesOf<Table extends ParameterTable> = {
  readonly [Key in keyof Table]: Table[Key]['default'];
};

export function numberParameter(declaration: Omit<NumberParameter, 'kind'>): NumberParameter {
  return { kind: 'number', ...declaration };
}

export function optionalNumberParameter(
  declaration: Omit<NumberParameter, 'kind' | 'default'>,
): NumberParameter<number | null> {
  return { kind: 'number', default: null, ...declaration };
}

export function choiceParameter<Value extends string>(
  declaration: Omit<ChoiceParameter<Value>, 'kind' | 'default'> & {
    readonly default: NoInfer<Value>;
  },
): ChoiceParameter<Value> {
  return { kind: 'choice', ...declaration };
}

export function switchParameter(declaration: Omit<SwitchParameter, 'kind'>): SwitchParameter {
  return { kind: 'switch', ...declaration };
}

export function textParameter(declaration: Omit<TextParameter, 'kind'>): TextParameter {
  return { kind: 'text', ...declaration };
}

/** The same settings, which apply only while `condition` holds as well; those named in `except` stay as they are. */
export function onlyWhen<Table extends ParameterTable>(
  table: Table,
  condition: (settings: SettingValues) => boolean,
  except: readonly (keyof Table)[] = [],
): Table {
  const narrowed = Object.entries(table).map(([name, parameter]) => {
    const applies = (settings: SettingValues): boolean =>
      condition(settings) && (parameter.applies?.(settings) ?? true);
    return [name, except.includes(name) ? parameter : { ...parameter, applies }];
  });
  return Object.fromEntries(narrowed);
}

export function defaultsOf<Table extends ParameterTable>(table: Table): ValuesOf<Table> {
  return Object.fromEntries(
    Object.entries(table).map(([key, parameter]) => [key, parameter.default]),
  ) as ValuesOf<Table>;
}

/** Why `value` is not acceptable, as the end of a sentence that starts with the setting's name; or undefined. */
export function problemWith(parameter: Parameter, value: unknown): string | undefined {
  const given = `not ${typeof value === 'string' ? `"${value}"` : String(value)}`;
  switch (parameter.kind) {
    case 'number': {
      const [low, high] = parameter.range;
      if (value === null && parameter.default === null) return undefined;
      const fits = typeof value === 'number' && value >= low && value <= high;
      if (fits && (!parameter.integer || Number.isInteger(value))) return undefined;
      const unit = parameter.unit && ` ${parameter.unit}`;
      return `must be a ${parameter.integer ? 'whole ' : ''}number from ${low} to ${high}${unit}, ${given}`;
    }
    case 'choice':
      if (typeof value === 'string' && Object.hasOwn(parameter.choices, value)) return undefined;
      return `must be one of ${Object.keys(parameter.choices).join(', ')}; ${given}`;
    case 'switch':
      return typeof value === 'boolean' ? undefined : `must be true or false, ${given}`;
    case 'text':
      return typeof value === 'string' ? undefined : `must be text, ${given}`;
  }
}
