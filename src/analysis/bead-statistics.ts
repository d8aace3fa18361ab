import { mean } from '../math/statistics.ts';
import { distanceBetween, dot, subtract, vectorAt } from '../math/vector.ts';
import type { Series } from '../model/chart.ts';
import { moleculesOfTopology } from '../model/molecules.ts';
import type { Analysis, Subject } from './analysis.ts';
import { Histogram } from './histogram.ts';

const BINS = 20;
const CURVE_POINTS = 200;
/** Beyond this the terms of the exact distribution of a random walk cancel too far, and a Gaussian is close. */
const MOST_RODS_FOR_EXACT = 40;

/** Of the angle between the rods that meet at `bead`: 1 where the chain is straight. */
export function jointCosine(positions: ArrayLike<number>, bead: number): number {
  const before = subtract(vectorAt(positions, bead), vectorAt(positions, bead - 1));
  const after = subtract(vectorAt(positions, bead + 1), vectorAt(positions, bead));
  return dot(before, after) / Math.sqrt(dot(before, before) * dot(after, after));
}

/**
 * The density of cos(theta) at the middles of `points` equal steps from -1 to 1: Boltzmann's, times
 * sqrt(1 - coupling^2 cos^2). The coupling is 0 for stiff springs, and 1/2 for three like beads on rods.
 */
export function jointDensity(stiffness: number, coupling: number, points: number): Float64Array {
  const weights = new Histogram(-1, 1, points)
    .centres()
    .map((cosine) => Math.exp(stiffness * (cosine - 1)) * Math.sqrt(1 - (coupling * cosine) ** 2));
  const area = 2 * mean(weights);
  return weights.map((weight) => weight / area);
}

/** The angles at all joints of bead-rod chains, beside the equilibrium distributions that are known. */
export const jointAngles: Analysis = (subject) => {
  const { settings, masses } = subject;
  const beads = beadsPerChain(subject);
  if (beads < 3) return undefined;
  const histogram = new Histogram(-1, 1, BINS);
  const x = new Histogram(-1, 1, CURVE_POINTS).centres();
  const curve = (label: string, coupling: number): Series => ({
    label: settings.flow === 'none' ? label : `${label}, at rest`,
    style: 'theory',
    x,
    y: jointDensity(settings.stiffness, coupling, CURVE_POINTS),
  });
  const coupling = settings.inertia ? 1 / Math.sqrt((1 + masses[1] / masses[0]) * (1 + masses[1] / masses[2])) : 1 / 2;
  const theory = [curve('Springs', 0), ...(beads === 3 ? [curve('Rods', coupling)] : [])];
  return {
    add({ positions }): void {
      for (let first = 0; first < masses.length; first += beads)
        for (let bead = first + 1; bead < first + beads - 1; bead++) histogram.add(jointCosine(positions, bead));
    },
    chart: () => ({
      x: { label: 'Cosine of the angle between rods', unit: '', range: [-1, 1] },
      y: { label: 'Probability density', unit: '' },
      // Bars would start the axis at zero, where the few percent between springs and rods are hard to see.
      series: [histogram.series('This run', 'points'), ...theory],
    }),
  };
};

/** The distance between the ends of bead-rod chains, beside that of a random walk if they are freely jointed. */
export const chainExtension: Analysis = (subject) => {
  const { settings, masses, start } = subject;
  const rods = beadsPerChain(subject) - 1;
  if (rods < 2) return undefined;
  const rodLength = distanceBetween(start.positions, 0, 1);
  const isCoil = settings.stiffness === 0 && settings.flow === 'none';
  const reach = rodLength * (isCoil ? Math.min(rods, 3 * Math.sqrt(rods)) : rods);
  const histogram = new Histogram(0, reach, 2 * BINS);
  const x = new Histogram(0, reach, CURVE_POINTS).centres();
  const y = x.map((distance) => randomWalkDensity(rods, distance / rodLength) / rodLength);
  const theory: Series[] = settings.stiffness === 0 ? [{ label: 'Random walk', style: 'theory', x, y }] : [];
  return {
    add({ positions }): void {
      for (let first = 0; first < masses.length; first += rods + 1)
        histogram.add(distanceBetween(positions, first, first + rods));
    },
    chart: () => ({
      x: { label: 'End-to-end distance', unit: 'nm' },
      y: { label: 'Probability density', unit: '1/nm' },
      series: [histogram.series('This run'), ...theory],
    }),
  };
};

/** Of the distance r covered by n unit steps: r / (2^(n-1) (n-2)!) sum of (-1)^k C(n, k) (n - 2k - r)^(n-2). */
export function randomWalkDensity(n: number, r: number): number {
  if (n > MOST_RODS_FOR_EXACT)
    return 4 * Math.PI * r ** 2 * (1.5 / (Math.PI * n)) ** 1.5 * Math.exp((-1.5 * r ** 2) / n);
  let coefficient = r / 2;
  for (let k = 1; k <= n - 2; k++) coefficient /= 2 * k;
  let sum = 0;
  for (let k = 0; n - 2 * k > r; k++) {
    sum += coefficient * (n - 2 * k - r) ** (n - 2);
    coefficient *= -(n - k) / (k + 1);
  }
  return sum;
}

/** Zero for any other dynamics. */
function beadsPerChain({ settings, topology }: Subject): number {
  return settings.dynamics === 'bead-rod' ? topology.atomCount / moleculesOfTopology(topology).count : 0;
}
