import type { Frame } from '../../model/state.ts';
import { PS_PER_NS } from '../../model/units.ts';

/** For reading: a true minus sign, and an exponent only where it is shorter. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-3 || size >= 1e7)
      ? Number(value.toPrecision(Math.min(digits, 2))).toExponential()
      : value.toLocaleString('en', {
          maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size + 1)) || 1),
        });
  return text.replaceAll('-', '−');
}

export function formatTime(picoseconds: number): string {
  if (picoseconds >= PS_PER_NS) return `${(picoseconds / PS_PER_NS).toFixed(3)} ns`;
  return `${picoseconds.toFixed(picoseconds < 10 ? 3 : 2)} ps`;
}

/** The frames of some stored trajectories are only numbered. */
export function formatClock({ step, time }: Frame, hasTimes: boolean): string {
  return hasTimes ? formatTime(time) : `Frame ${step + 1}`;
}

export function withUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}
