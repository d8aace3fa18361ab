import { largestCutoff, volumeOf } from '../model/box.ts';
import { CellGrid, separationOf } from '../model/cell-grid.ts';
import { elementSymbol } from '../model/elements.ts';
import type { Analysis } from './analysis.ts';
import { Histogram } from './histogram.ts';
import { commonestSpecies } from './species.ts';

const BIN_WIDTH = 0.01;
const LONGEST_RANGE = 1.2;

/** g(r) between atoms of the heaviest element in different molecules of the commonest kind: in water, O-O. */
export const radialDistribution: Analysis = (subject) => {
  const { molecules } = commonestSpecies(subject);
  const { elements, atomCount } = subject.topology;
  if (!subject.start.box || molecules.length < 8) return undefined;
  const element = molecules[0].reduce((heaviest: number, atom) => Math.max(heaviest, elements[atom]), 0);
  const sitesOf = molecules.map((atoms) => atoms.filter((atom) => elements[atom] === element));
  const sites = Int32Array.from(sitesOf.flatMap((own) => [...own]));
  const moleculeOf = new Int32Array(atomCount);
  for (const [molecule, own] of sitesOf.entries()) for (const atom of own) moleculeOf[atom] = molecule;
  // A margin is left for a barostat to shrink the box.
  const binCount = Math.floor(Math.min(LONGEST_RANGE, 0.97 * largestCutoff(subject.start.box)) / BIN_WIDTH + 1e-9);
  const histogram = new Histogram(0, binCount * BIN_WIDTH, binCount);
  const pairCount = (sites.length * (sites.length - sitesOf[0].length)) / 2;
  const grid = new CellGrid(sites);
  const separation = new Float64Array(3);
  /** The sum over frames of the pairs per volume in an ideal gas. */
  let idealDensity = 0;
  return {
    add({ positions, box }): void {
      if (!box) return;
      idealDensity += pairCount / volumeOf(box);
      grid.sort(positions, box, histogram.high);
      sites.forEach((i, index) => {
        for (const cell of grid.cellsAround(index)) {
          for (let slot = grid.offsets[cell]; slot < grid.offsets[cell + 1]; slot++) {
            const j = grid.members[slot];
            if (moleculeOf[j] > moleculeOf[i]) histogram.add(separationOf(positions, box, i, j, separation));
          }
        }
      });
    },
    chart() {
      const shellVolume = (bin: number): number => (4 / 3) * Math.PI * BIN_WIDTH ** 3 * ((bin + 1) ** 3 - bin ** 3);
      const y = histogram.counts.map((count, bin) => (count > 0 ? count / (idealDensity * shellVolume(bin)) : 0));
      const label = `${elementSymbol(element)}–${elementSymbol(element)}`;
      return {
        x: { label: 'Distance', unit: 'nm' },
        y: { label: 'g(r)', unit: '' },
        series: [{ label, style: 'line', x: histogram.centres(), y }],
      };
    },
  };
};
