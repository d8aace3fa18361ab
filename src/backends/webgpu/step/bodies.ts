import { type WeighedBody, weighBody } from '../../../constraints/rigid-body.ts';
import type { RigidBody } from '../../../constraints/solver.ts';
import { norm, vectorAt } from '../../../math/vector.ts';
import type { Value } from '../device/layout.ts';

/** A body of up to this many atoms is one chunk. */
const SMALLEST_CHUNK = 16;

export type Seat = {
  readonly place: readonly number[];
  readonly massFraction: number;
  readonly atom: number;
  readonly body: number;
};

/** One lane sums a chunk and another the chunks, so the root of the count makes the wait shortest. */
function chunkSizeOf({ atoms }: RigidBody): number {
  return Math.max(SMALLEST_CHUNK, Math.ceil(Math.sqrt(atoms.length)));
}

export function chunkCountOf(body: RigidBody): number {
  return Math.ceil(body.atoms.length / chunkSizeOf(body));
}

/** Rigid bodies as shaders/lib/blocks.wgsl has them. */
export class BodyTables {
  readonly bodies: Value[] = [];
  readonly chunks: Value[] = [];
  readonly seats: Seat[] = [];

  constructor(private readonly inverseMasses: Float64Array) {}

  /** Takes the bodies of one block, and returns its runs in the three tables. */
  add(added: readonly RigidBody[]): Record<'bodies' | 'chunks' | 'seats', number[]> {
    const { bodies, chunks, seats } = this;
    const [firstBody, firstChunk, firstSeat] = [bodies.length, chunks.length, seats.length];
    for (const body of added) this.addBody(weighBody(body, this.inverseMasses));
    return {
      bodies: [firstBody, bodies.length],
      chunks: [firstChunk, chunks.length],
      seats: [firstSeat, seats.length],
    };
  }

  private addBody(body: WeighedBody): void {
    const { bodies, chunks, seats } = this;
    const { atoms, shape, masses, mass, moments, linear } = body;
    const [firstChunk, size] = [chunks.length, chunkSizeOf(body)];
    for (let n = 0; n < atoms.length; n += size) {
      chunks.push([seats.length + n, seats.length + Math.min(n + size, atoms.length)]);
    }
    atoms.forEach((atom, n) => {
      seats.push({ place: vectorAt(shape, n), massFraction: masses[n] / mass, atom, body: bodies.length });
    });
    const reach = (n: number): number => norm(vectorAt(shape, n));
    const innermost = atoms.reduce((best, _, n) => (reach(n) < reach(best) ? n : best), 0);
    const [x, y, z] = linear ? [moments[0], 0, 0] : moments;
    const inverses = [linear ? 0 : 1 / (y + z), 1 / (z + x), 1 / (x + y)];
    bodies.push({
      inverseInertia: inverses.map((inverse) => mass * inverse),
      firstAtom: atoms[innermost],
      asymmetry: [y - z, z - x, x - y].map((difference, axis) => difference * inverses[axis]),
      chunks: [firstChunk, chunks.length],
    });
  }
}
