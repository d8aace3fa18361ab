import { InputError } from '../../model/errors.ts';
import { type CameraPose, USUAL_POSE } from './camera-pose.ts';

const RADIANS_PER_DEGREE = Math.PI / 180;
/** Far beyond what can be seen, and small enough for single precision. */
const LARGEST = 1000;

/**
 * A pose as it stands in a link: -16.8_28.4_4.3_1.5 is a rotation vector in degrees and the zoom, and the pan follows
 * if there is one. Undefined for the usual pose.
 */
export function poseToText(pose: CameraPose): string | undefined {
  const text = textOf(pose);
  return text === textOf(USUAL_POSE) ? undefined : text;
}

function textOf({ orientation: [x, y, z, w], zoom, pan }: CameraPose): string {
  const sine = Math.hypot(x, y, z) * (w < 0 ? -1 : 1);
  const degrees = (2 * Math.atan2(Math.abs(sine), Math.abs(w))) / RADIANS_PER_DEGREE;
  const rotation = [x, y, z].map((part) => (sine === 0 ? 0 : (part / sine) * degrees).toFixed(1));
  const numbers = [...rotation, zoom.toPrecision(3), ...pan.map((part) => part.toFixed(3))].map(Number);
  return numbers.slice(0, numbers[4] || numbers[5] ? 6 : 4).join('_');
}

export function poseFromText(text: string): CameraPose {
  const numbers = text.split('_').map((part) => (part === '' ? Number.NaN : Number(part)));
  const [x, y, z, zoom, right = 0, up = 0] = numbers;
  if (![4, 6].includes(numbers.length) || !numbers.every((number) => Math.abs(number) <= LARGEST) || zoom <= 0) {
    throw new InputError('The camera of this link is not three angles and a zoom. The link may have been cut short.');
  }
  const degrees = Math.hypot(x, y, z);
  const half = (degrees * RADIANS_PER_DEGREE) / 2;
  const scale = degrees === 0 ? 0 : Math.sin(half) / degrees;
  return { orientation: [x * scale, y * scale, z * scale, Math.cos(half)], zoom, pan: [right, up] };
}
