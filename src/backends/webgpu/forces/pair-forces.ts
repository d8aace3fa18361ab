/** The short-range nonbonded forces, with whatever finds the pairs. */
export interface PairForces {
  /** Begins an evaluation (see shaders/lib/begin-evaluation.wgsl) and adds these forces. */
  evaluate(): void;
  /** The positions or the box have been replaced, so nothing kept from earlier evaluations can be trusted. */
  invalidate(): void;
  /** Makes room for lists of this length. */
  grow(neededCapacity: number): void;
}
