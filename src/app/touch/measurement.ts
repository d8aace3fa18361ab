import { add, angleOf, dihedralOf, norm, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { type Box, minimumImage } from '../../model/box.ts';
import type { Axis } from '../../model/chart.ts';
import type { Frame } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import { formatNumber } from '../ui/format.ts';
import type { Measurement } from './touch-store.ts';

/** A measurement's value at one moment. */
export interface Reading extends Pick<Frame, 'step' | 'time'> {
  readonly value: number;
}

/** By the number of atoms. */
export const MEASURES: Readonly<Record<number, Axis>> = {
  2: { label: 'Distance', unit: 'nm' },
  3: { label: 'Angle', unit: '°' },
  4: { label: 'Dihedral', unit: '°', range: [-180, 180] },
};

const DEGREES = 180 / Math.PI;

/** The atoms' places. In a box, each is the periodic image nearest to the atom before it. */
export function pointsOf(atoms: Measurement, positions: Float32Array, box: Box | null): Vector[] {
  const points = atoms.map((atom) => vectorAt(positions, atom));
  for (let n = 1; box && n < points.length; n++) {
    const separation = Float64Array.from(subtract(points[n], points[n - 1]));
    minimumImage(box, separation);
    points[n] = add(points[n - 1], vectorAt(separation, 0));
  }
  return points;
}

export function readingOf(atoms: Measurement, { step, time, positions, box }: Frame): Reading {
  const [a, b, c, d] = pointsOf(atoms, positions, box);
  const value = d ? DEGREES * dihedralOf(a, b, c, d) : c ? DEGREES * angleOf(a, b, c) : norm(subtract(b, a));
  return { step, time, value };
}

export function formatReading(atoms: Measurement, frame: Frame): string {
  const { value } = readingOf(atoms, frame);
  return atoms.length === 2 ? `${value.toFixed(3)} nm` : `${formatNumber(Math.round(value) + 0)}°`;
}

/** "PHE 6 CZ", or "B 12" where residues and names say nothing. */
export function nameOfAtom({ atomNames, atomResidues, residues }: Topology, atom: number): string {
  const { name, number, insertionCode } = residues[atomResidues[atom]];
  const hasTwin = [atom - 1, atom + 1].some(
    (other) => atomNames[other] === atomNames[atom] && atomResidues[other] === atomResidues[atom],
  );
  if (hasTwin) return `${atomNames[atom]} ${atom + 1}`;
  return residues.length === 1 ? atomNames[atom] : `${name} ${number}${insertionCode} ${atomNames[atom]}`;
}

export function nameOfMeasurement(topology: Topology, atoms: Measurement): string {
  return atoms.map((atom) => nameOfAtom(topology, atom)).join(' – ');
}
