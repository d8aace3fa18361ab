import { type ReactElement, useId, useState } from 'react';
import type { Knob } from '../../equilibria/text/read.ts';
import type { NumberParameter } from '../../model/parameter.ts';
import { NumberControl } from '../controls/number-control.tsx';
import '../controls/setting-control.css';

/** A slider reaches this many powers of ten to either side. */
const REACH = 3;
const MOST_KNOBS = 40;

interface Props {
  readonly knobs: readonly Knob[];
  onTurn(knob: Knob, value: number): void;
}

/** A slider for each constant and total. Each rewrites its number in the text. */
export function Knobs({ knobs, onTurn }: Props): ReactElement {
  return (
    <div className="knobs">
      {knobs.slice(0, MOST_KNOBS).map((knob) => (
        <KnobControl key={`${knob.line} ${knob.label} ${knob.quantity}`} knob={knob} onTurn={onTurn} />
      ))}
    </div>
  );
}

function KnobControl({ knob, onTurn }: { readonly knob: Knob } & Pick<Props, 'onTurn'>): ReactElement {
  const { label, quantity, value, isLogarithm } = knob;
  const id = useId();
  // The range stays put under the thumb, and moves only when a number outside it is typed.
  const [slider, setSlider] = useState(() => sliderAround(knob));
  if ((isLogarithm || value > 0) && (value < slider.range[0] || value > slider.range[1])) setSlider(sliderAround(knob));
  const parameter: NumberParameter = {
    kind: 'number',
    label,
    help: '',
    unit: '',
    default: value,
    range: slider.range,
    live: true,
    slider,
  };
  const caption = (
    <>
      <label className="control-caption" htmlFor={id}>
        {label}
      </label>
      <span id={`${id}hint`} className="hint number">
        {quantity}
      </span>
    </>
  );
  const turn = (typed: unknown): void => {
    const number = Number(String(typed).replace(',', '.').trim() || Number.NaN);
    if (Number.isFinite(number)) onTurn(knob, number);
  };
  return (
    <div className="control">
      <NumberControl
        parameter={parameter}
        value={value}
        caption={caption}
        id={id}
        hintId={`${id}hint`}
        onChange={turn}
      />
    </div>
  );
}

function sliderAround({ value, isLogarithm }: Knob): NonNullable<NumberParameter['slider']> {
  if (isLogarithm) return { range: [Math.round(value) - REACH, Math.round(value) + REACH] };
  const power = value > 0 ? Math.floor(Math.log10(value)) : -2;
  return { range: [Number(`1e${power + 1 - REACH}`), Number(`1e${power + 2}`)], logarithmic: true };
}
