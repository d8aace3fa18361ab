import type { Annotations } from '../../dynamics/simulation.ts';
import type { AtomQuantity } from '../../experiment/atom-values.ts';
import { membersOf } from '../../math/graph.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from './anatomy.ts';
import { alongRamp, CHAIN_RAMP, CLUSTER_COLORS, lookOfElement, NEUTRAL, VALUE_RAMP } from './palette.ts';

export const COLORINGS = {
  element: 'Element',
  chain: 'Place in the chain',
  cluster: 'Rigid cluster',
  speed: 'Speed',
  constraintError: 'Constraint error',
} as const;

export type Coloring = keyof typeof COLORINGS;

/** The powers of ten at the two ends of the scale of constraint errors. */
export const ERROR_DECADES = [-14, -2] as const;
/** This share of the atoms fits on a new scale of speeds. */
const SPEEDS_ON_SCALE = 0.98;

/** The quantity that the simulation must report for a colouring, if any. */
export function quantityOf(coloring: Coloring): AtomQuantity | undefined {
  return coloring === 'speed' || coloring === 'constraintError' ? coloring : undefined;
}

export function elementColors({ elements }: Topology): Uint32Array {
  const colors = new Map([...new Set(elements)].map((element) => [element, lookOfElement(element)[0]]));
  return Uint32Array.from(elements, (element) => colors.get(element) ?? NEUTRAL);
}

/** Along each molecule, by residue if it has several. */
export function chainColors({ atomCount, atomResidues }: Topology, { molecules, isWater }: Anatomy): Uint32Array {
  const colors = new Uint32Array(atomCount).fill(NEUTRAL);
  for (let molecule = 0; molecule < molecules.count; molecule++) {
    const atoms = membersOf(molecules, molecule);
    const [first, last] = [atoms[0], atoms[atoms.length - 1]];
    if (first === last || isWater[first]) continue;
    const place = (atom: number): number => (atomResidues[first] === atomResidues[last] ? atom : atomResidues[atom]);
    for (const atom of atoms)
      colors[atom] = alongRamp(CHAIN_RAMP, (place(atom) - place(first)) / (place(last) - place(first)));
  }
  return colors;
}

/** The colours come round again, but clusters that are bonded to each other differ. */
export function clusterColors({ atomCount, bonds }: Topology, { rigidParts }: Annotations): Uint32Array {
  if (!rigidParts) return new Uint32Array(atomCount).fill(NEUTRAL);
  const neighbours = new Map<number, number[]>();
  bonds.forEach((atom, slot) => {
    const [part, other] = [rigidParts[atom], rigidParts[bonds[slot ^ 1]]];
    if (part !== other) neighbours.set(part, [...(neighbours.get(part) ?? []), other]);
  });
  const chosen = new Map<number, number>();
  const choose = (part: number): number => {
    const taken = (neighbours.get(part) ?? []).map((other) => chosen.get(other));
    const inTurn = CLUSTER_COLORS.map((_, n) => CLUSTER_COLORS[(part + n) % CLUSTER_COLORS.length]);
    const color = inTurn.find((candidate) => !taken.includes(candidate)) ?? inTurn[0];
    chosen.set(part, color);
    return color;
  };
  return Uint32Array.from(rigidParts, (part) => (part < 0 ? NEUTRAL : (chosen.get(part) ?? choose(part))));
}

export function valueColors(quantity: AtomQuantity, values: Float32Array, topSpeed: number): Uint32Array {
  const [least, most] = ERROR_DECADES;
  const shareOf = (value: number): number =>
    quantity === 'speed' ? value / topSpeed : (Math.log10(value) - least) / (most - least);
  return new Uint32Array(values.length).map((_, atom) =>
    Number.isNaN(values[atom]) ? NEUTRAL : alongRamp(VALUE_RAMP, shareOf(values[atom])),
  );
}

/** The end of the scale of speeds (nm/ps). It stays while it is of any use, so that heating and cooling show. */
export function fitTopSpeed(speeds: Float32Array, present?: number): number | undefined {
  const fast = speeds.toSorted()[Math.floor(SPEEDS_ON_SCALE * (speeds.length - 1))];
  if (!(fast > 0) || (present && fast < 2 * present && fast > present / 8)) return present;
  const unit = 10 ** Math.floor(Math.log10(fast));
  return Number((Math.ceil(fast / unit) * unit).toPrecision(1));
}
