import { Metric } from '../../dynamics/bead-rod/metric.ts';
import { beadsFromRods } from '../../dynamics/bead-rod/rod-coordinates.ts';
import { logDeterminant } from '../../math/dense.ts';
import { RandomSequence } from '../../math/random.ts';
import { dot, normalize, subtract, type Vector, vectorAt } from '../../math/vector.ts';

const NUDGE = 1e-3;

/** One chain with rods of length one. */
export interface SampleChain {
  readonly rods: Float64Array;
  readonly masses: Float64Array;
}

/** A random walk, with masses between 1 and 10. */
export function sampleChain(beads: number, seed: number): SampleChain {
  const random = new RandomSequence(seed);
  const direction = (): Vector => normalize([random.gaussian(), random.gaussian(), random.gaussian()]);
  return {
    rods: Float64Array.from(Array.from({ length: beads - 1 }, direction).flat()),
    masses: Float64Array.from({ length: beads }, () => 10 ** random.uniform()),
  };
}

/** The positions that go with rods, or the velocities that go with their rates. */
export function beadsOf({ rods, masses }: SampleChain): Float64Array {
  return beadsFromRods({ chains: 1, beads: masses.length, rodLength: 1, masses }, rods);
}

/** The bending and metric forces on the beads as a run finds them, in kT per rod length. */
export function linearTimeForces({ rods, masses }: SampleChain, stiffness: number): Float64Array {
  const metric = new Metric(masses.map((mass) => 1 / mass));
  const changes = new Float64Array(rods.length);
  metric.factor(rods);
  metric.addForces(rods, stiffness, true, 1, changes);
  return beadsOf({ rods: changes, masses }).map((acceleration, n) => acceleration * masses[Math.floor(n / 3)]);
}

/** The bending energy (17) and half the log-determinant of G (6 to 9), written out in full, in kT. */
export function densePotential(positions: Float64Array, masses: Float64Array, stiffness: number): number {
  const size = masses.length - 1;
  const rodAt = (i: number): Vector => normalize(subtract(vectorAt(positions, i + 1), vectorAt(positions, i)));
  const matrix = new Float64Array(size * size);
  let bending = 0;
  for (let i = 0; i < size; i++) {
    matrix[i * size + i] = 1 / masses[i] + 1 / masses[i + 1];
    if (i === 0) continue;
    const cosine = dot(rodAt(i - 1), rodAt(i));
    matrix[i * size + i - 1] = -cosine / masses[i];
    matrix[(i - 1) * size + i] = -cosine / masses[i];
    bending += stiffness * (1 - cosine);
  }
  return bending + logDeterminant(matrix, size) / 2;
}

/** From differences of the dense potential, of fourth order. */
export function numericalForces(chain: SampleChain, stiffness: number): Float64Array {
  const positions = beadsOf(chain);
  const potentialAt = (coordinate: number, shift: number): number => {
    const nudged = positions.map((value, n) => (n === coordinate ? value + shift : value));
    return densePotential(nudged, chain.masses, stiffness);
  };
  const forceOver = (n: number, step: number): number => (potentialAt(n, -step) - potentialAt(n, step)) / (2 * step);
  return positions.map((_, n) => (4 * forceOver(n, NUDGE / 2) - forceOver(n, NUDGE)) / 3);
}
