import { membersOf } from '../../math/graph.ts';
import { add, norm, scale, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import type { Box } from '../../model/box.ts';
import { wrapMolecules } from '../../model/molecules.ts';
import type { Frame } from '../../model/state.ts';
import type { Anatomy } from './anatomy.ts';

/** The share of its way back to the middle that a system still has before it, one frame after being let go. */
const LAG_KEPT = 0.8;

/** Positions for display: `centre` moved to the origin, and whole molecules inside the box. */
export function arrange(frame: Frame, anatomy: Anatomy, shown: Float32Array, centre = centreOf(frame, anatomy)): void {
  const { positions, box } = frame;
  const middle: Vector = box ? middleOf(box) : [0, 0, 0];
  shown.set(positions);
  translate(shown, subtract(middle, centre));
  if (!box) return;
  wrapMolecules(anatomy.molecules, shown, box);
  translate(shown, scale(middle, -1));
}

/** The positions on show, from one frame to the next. */
export class Arrangement {
  readonly positions: Float32Array;
  private centre: Vector = [0, 0, 0];
  private lag: Vector = [0, 0, 0];
  private held: { readonly atoms: Int32Array; readonly offset: Vector } | undefined;

  /** Without a `fixedCentre`, the view follows the solute. */
  constructor(
    private readonly anatomy: Anatomy,
    public frame: Frame,
    private readonly fixedCentre?: Vector,
  ) {
    this.positions = new Float32Array(frame.positions.length);
    this.show(frame);
  }

  show(frame: Frame): void {
    const { anatomy, positions, held } = this;
    const wanted = this.fixedCentre ?? centreOf(frame, anatomy);
    this.lag = held ? subtract(this.centre, wanted) : scale(this.lag, LAG_KEPT);
    this.centre = add(wanted, this.lag);
    this.frame = frame;
    arrange(frame, anatomy, positions, this.centre);
    if (!held) return;
    for (const atom of held.atoms) positions.set(subtract(vectorAt(frame.positions, atom), held.offset), 3 * atom);
  }

  /** What turns a point on show beside `atom` into one of the simulation. */
  offsetAt(atom: number): Vector {
    return subtract(vectorAt(this.frame.positions, atom), vectorAt(this.positions, atom));
  }

  /** Until `letGo`, the view stands still and the atom's molecule may leave the box, so that its offset lasts. */
  hold(atom: number): void {
    const { molecules } = this.anatomy;
    const slot = molecules.members.indexOf(atom);
    const molecule = molecules.offsets.findLastIndex((offset) => offset <= slot);
    this.held = { atoms: membersOf(molecules, molecule), offset: this.offsetAt(atom) };
  }

  letGo(): void {
    this.held = undefined;
  }
}

/** How far (nm) the farthest of some atoms is from the origin. */
export function reachOf(positions: Float32Array, atoms: Iterable<number>): number {
  let reach = 0;
  for (const atom of atoms) reach = Math.max(reach, norm(vectorAt(positions, atom)));
  return reach;
}

export function middleOf(box: Box): Vector {
  return scale(add(add(vectorAt(box, 0), vectorAt(box, 1)), vectorAt(box, 2)), 0.5);
}

export function centroidOf(positions: Float32Array, atoms: readonly number[] | Int32Array): Vector {
  const sum: [number, number, number] = [0, 0, 0];
  for (const atom of atoms) for (let axis = 0; axis < 3; axis++) sum[axis] += positions[3 * atom + axis];
  return scale(sum, 1 / atoms.length);
}

function centreOf({ positions, box }: Frame, { solute, molecules }: Anatomy): Vector {
  if (solute.length > 0) return centroidOf(positions, solute);
  return box ? middleOf(box) : centroidOf(positions, molecules.members);
}

function translate(positions: Float32Array, shift: Vector): void {
  for (let n = 0; n < positions.length; n++) positions[n] += shift[n % 3];
}
