import { membersOf } from '../../math/graph.ts';
import { median } from '../../math/statistics.ts';
import { distanceBetween, norm, subtract, type Vector } from '../../math/vector.ts';
import type { Frame } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from './anatomy.ts';
import { arrange, centroidOf, middleOf, reachOf } from './arrange.ts';

/** How a system is put before the camera, as decided from its first frame. */
export interface Staging {
  /** Of the sphere about the origin that holds what is worth seeing (nm). */
  readonly radius: number;
  /** Whether it lies in the xy plane, and is best seen from straight above. */
  readonly flat: boolean;
  /** The point of the simulation that stays in the middle, if the view is not to follow the molecules. */
  readonly centre?: Vector;
  /** For a system of beads, the radius (nm) at which neighbours touch. */
  readonly beadRadius?: number;
}

/** Room (nm) for the outermost atoms' own size and motion. */
const MARGIN = 0.12;
/** Of a sheet of many chains, this many are in view across. The rest are a zoom away. */
const CHAINS_ACROSS = 6;
/** The least and the largest radius of beads in a flow field, as shares of the view's. */
const BEAD_SHARES = [0.02, 0.05];

export function stagingOf(
  topology: Topology,
  anatomy: Anatomy,
  first: Frame,
  curves: readonly Float32Array[] = [],
): Staging {
  const beadRadius = anatomy.isBeads ? usualBondLength(topology, first) / 2 : undefined;
  if (curves.length > 0) return aroundCurves(curves, beadRadius);
  const { solute, molecules } = anatomy;
  const shown = new Float32Array(first.positions.length);
  arrange(first, anatomy, shown);
  if (first.box) {
    // Between the solute and the whole box if there are both, so that the solute is large and the box still shows.
    const corner = norm(middleOf(first.box));
    const radius = solute.length > 0 ? (reachOf(shown, solute) + MARGIN + corner) / 2 : 1.02 * corner;
    return { radius, flat: false, beadRadius };
  }
  const radius = reachOf(shown, molecules.members) + (beadRadius ?? MARGIN);
  const spacing = anatomy.isBeads ? sheetSpacing(anatomy, shown) : undefined;
  if (spacing === undefined) return { radius, flat: false, beadRadius };
  const across = Math.min(CHAINS_ACROSS, Math.ceil(Math.sqrt(molecules.count)));
  return { radius: (across * spacing) / 2, flat: true, beadRadius };
}

function aroundCurves(curves: readonly Float32Array[], beadRadius = 0): Staging {
  const [low, high] = [Array(3).fill(Number.POSITIVE_INFINITY), Array(3).fill(Number.NEGATIVE_INFINITY)];
  for (const curve of curves) {
    curve.forEach((value, n) => {
      low[n % 3] = Math.min(low[n % 3], value);
      high[n % 3] = Math.max(high[n % 3], value);
    });
  }
  const [x, y, z] = low.map((least, axis) => (least + high[axis]) / 2);
  const radius = 0.66 * Math.max(...high.map((most, axis) => most - low[axis]));
  const [least, largest] = BEAD_SHARES.map((share) => share * radius);
  return {
    radius,
    flat: low[2] === high[2],
    centre: [x, y, z],
    beadRadius: Math.max(least, Math.min(largest, beadRadius)),
  };
}

/** Of the backbone: the side chains of united residues sit much closer. */
function usualBondLength({ bonds, atomNames }: Topology, { positions }: Frame): number {
  const lengthOf = (_: unknown, n: number): number => distanceBetween(positions, bonds[2 * n], bonds[2 * n + 1]);
  const lengths = Array.from({ length: bonds.length / 2 }, lengthOf);
  return median(lengths.filter((_, n) => atomNames[bonds[2 * n + 1]] !== 'SC'));
}

/** From one molecule to the next (nm), if all have their centres in the xy plane. */
function sheetSpacing({ molecules }: Anatomy, shown: Float32Array): number | undefined {
  if (molecules.count < 2) return undefined;
  const centres = Array.from({ length: molecules.count }, (_, n) => centroidOf(shown, membersOf(molecules, n)));
  const spacing = norm(subtract(centres[1], centres[0]));
  return centres.every(([, , z]) => Math.abs(z) < spacing / 8) ? spacing : undefined;
}
