import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { parseSetting } from '../../experiment/link.ts';
import type { NumberParameter, SettingValue } from '../../model/parameter.ts';
import { withUnit } from '../ui/format.ts';
import { Slider } from '../ui/slider.tsx';
import { nearestStop, sliderStops } from './slider-stops.ts';
import { TextField } from './text-field.tsx';

interface Props {
  readonly parameter: NumberParameter<number | null>;
  readonly value: number | null;
  /** The label element, which names the field with this `id`. */
  readonly caption: ReactNode;
  readonly id: string;
  readonly hintId: string;
  onChange(value: SettingValue): unknown;
}

/** A field for an exact value and a slider for a feel of it. A setting that restarts the run waits for the release. */
export function NumberControl({ parameter, value, caption, id, hintId, onChange }: Props): ReactElement {
  const { label, unit, slider, integer, live } = parameter;
  const stops = useMemo(() => slider && sliderStops(slider, integer), [slider, integer]);
  const [dragged, setDragged] = useState<number>();
  const shown = dragged ?? value;
  return (
    <>
      <div className="control-head">
        {parameter.default === null && (
          <input
            type="checkbox"
            aria-label={`${label} on`}
            checked={value !== null}
            onChange={({ target }) => onChange(target.checked ? (slider?.start ?? parameter.range[0]) : null)}
          />
        )}
        {caption}
        <TextField
          id={id}
          className="number"
          aria-label={withUnit(label, unit)}
          aria-describedby={hintId}
          value={shown === null ? 'off' : formatForTyping(shown)}
          onCommit={(text) => onChange(parseSetting(parameter, text) as SettingValue)}
        />
        {unit && shown !== null && <span className="hint">{unit}</span>}
      </div>
      {stops && shown !== null && (
        <Slider
          aria-label={label}
          aria-valuetext={`${shown} ${unit}`}
          aria-describedby={hintId}
          position={nearestStop(stops, shown)}
          stops={stops.length - 1}
          onMove={(position) => {
            setDragged(stops[position]);
            if (live) onChange(stops[position]);
          }}
          onRelease={async (position) => {
            await onChange(stops[position]);
            setDragged((latest) => (latest === stops[position] ? undefined : latest));
          }}
        />
      )}
    </>
  );
}

function formatForTyping(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}
