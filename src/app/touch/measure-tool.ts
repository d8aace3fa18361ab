import { add, scale } from '../../math/vector.ts';
import type { Run } from '../run/run.ts';
import type { Painter } from '../view/overlay.ts';
import { drawLabel, drawLine, drawRing } from './marks.ts';
import { formatReading, MEASURES, nameOfAtom, nameOfMeasurement, pointsOf } from './measurement.ts';
import type { Measurement, TouchStore } from './touch-store.ts';

const DASHES = [4, 6];

/** Adds an atom to the measurement in hand, or takes it out again. The last atom completes it. */
export function pickForMeasurement(touch: TouchStore, { facts, feed }: Run, atom: number): void {
  const { picked: before, atomsWanted, measurements } = touch.getState();
  const picked = before.includes(atom) ? before.filter((other) => other !== atom) : [...before, atom];
  if (picked.length < atomsWanted) {
    const announcement = `${nameOfAtom(facts.topology, atom)}: ${picked.length} of ${atomsWanted} atoms picked.`;
    touch.setState({ picked, announcement });
    return;
  }
  const isNew = !measurements.some((atoms) => [`${picked}`, `${picked.toReversed()}`].includes(`${atoms}`));
  const name = `${MEASURES[picked.length].label} ${nameOfMeasurement(facts.topology, picked)}`;
  touch.setState({
    picked: [],
    measurements: isNew ? [...measurements, picked] : measurements,
    announcement: `${name}: ${formatReading(picked, feed.getState().frame)}.`,
  });
}

export function measurementPainter(measurements: readonly Measurement[], picked: Measurement): Painter {
  return (context, lens, scene) => {
    const { positions, frame } = scene.arrangement;
    const paths = [...measurements, picked].map((atoms) => pointsOf(atoms, positions, frame.box));
    for (const points of paths) {
      const spots = points.map((point) => lens.project(point));
      drawLine(context, spots, DASHES);
    }
    for (const atom of new Set([...measurements, picked].flat())) drawRing(context, lens, scene, atom);
    measurements.forEach((atoms, n) => {
      const half = (atoms.length - 1) / 2;
      const middle = scale(add(paths[n][Math.floor(half)], paths[n][Math.ceil(half)]), 0.5);
      drawLabel(context, lens, lens.project(middle), formatReading(atoms, frame));
    });
  };
}
