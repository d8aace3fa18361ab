import type { Settings } from '../experiment/settings.ts';
import { standardDeviation } from '../math/statistics.ts';
import { angleOf, type Vector } from '../math/vector.ts';
import type { LoadedSystem } from '../model/state.ts';
import { alkaneMolecule, buildMolecule } from '../prepare/alkanes.ts';
import { withSimulation } from './backends.ts';

/** Nothing from outside, nothing held, and implicit steps solved to round-off. */
export const ISOLATED = {
  thermostat: 'none',
  constraints: 'none',
  implicitSolvent: 'none',
  stepTolerance: 1e-12,
} as const;

export function positionsAfter(
  loaded: LoadedSystem,
  settings: Partial<Settings>,
  steps: number,
): Promise<Float64Array> {
  return withSimulation(loaded, settings, async (simulation) => {
    await simulation.advance(steps);
    return (await simulation.snapshot()).state.positions;
  });
}

/** std(E) / std(K) */
export function energyError(loaded: LoadedSystem, settings: Partial<Settings>, steps: number): Promise<number> {
  return withSimulation(loaded, settings, async (simulation) => {
    const [total, kinetic]: number[][] = [[], []];
    while (simulation.step < steps) {
      await simulation.advance(1);
      const sample = await simulation.sample();
      total.push(sample.conservedEnergy ?? Number.NaN);
      kinetic.push(sample.kineticEnergy);
    }
    return standardDeviation(total) / standardDeviation(kinetic);
  });
}

/** United atoms 0.15 nm apart through these points, at rest in the angles that they make. No torsion acts. */
export function chainOf(points: readonly Vector[]): LoadedSystem {
  const alkane = alkaneMolecule(points.length, { bondLength: 0.15 });
  const angles = alkane.terms.angles?.map(({ atoms, parameters }) => ({
    atoms,
    parameters: [angleOf(points[atoms[0]], points[atoms[1]], points[atoms[2]]), parameters[1]],
  }));
  const atoms = alkane.atoms.map((atom, n) => ({ ...atom, epsilon: 0, position: points[n] }));
  return buildMolecule('Chain', { ...alkane, atoms, terms: { bonds: alkane.terms.bonds, angles } });
}

/** A united-atom cycloalkane, as a crown. `size` must be even. */
export function ringOf(size: number): LoadedSystem {
  const alkane = alkaneMolecule(size + 3);
  const wrap = (terms = alkane.terms.bonds ?? []): typeof terms =>
    terms.slice(0, size).map(({ atoms, parameters }) => ({ atoms: atoms.map((atom) => atom % size), parameters }));
  const radius = (0.13 * size) / (2 * Math.PI);
  const atoms = alkane.atoms.slice(0, size).map((atom, n) => {
    const angle = (2 * Math.PI * n) / size;
    const position: Vector = [radius * Math.cos(angle), radius * Math.sin(angle), 0.08 * (n % 2)];
    return { ...atom, position };
  });
  const { angles, ryckaertBellemans } = alkane.terms;
  return buildMolecule('Ring', {
    ...alkane,
    atoms,
    bonds: wrap().map(({ atoms: [i, j] }) => [i, j]),
    terms: { bonds: wrap(), angles: wrap(angles), ryckaertBellemans: wrap(ryckaertBellemans) },
  });
}
