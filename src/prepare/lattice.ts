import { RandomSequence } from '../math/random.ts';
import { add, cross, normalize, scale, subtract, type Vector } from '../math/vector.ts';
import { largestCutoff, rectangularBox } from '../model/box.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { totalMass } from '../model/system.ts';
import { G_CM3_PER_AMU_NM3 } from '../model/units.ts';
import { type MoleculeModel, systemOfMolecules } from './molecule-model.ts';

/** Where the sites of one cell lie, as fractions of it: simple, body-centred and face-centred cubic. */
const BASES: readonly (readonly Vector[])[] = [
  [[0, 0, 0]],
  [
    [0, 0, 0],
    [0.5, 0.5, 0.5],
  ],
  [
    [0, 0, 0],
    [0.5, 0.5, 0],
    [0.5, 0, 0.5],
    [0, 0.5, 0.5],
  ],
];

/** `count` points in a cube of this edge, on the cubic lattice that leaves fewest sites empty. */
export function latticeSites(count: number, edge: number): Vector[] {
  const [{ basis, cells, sites }] = BASES.map((basis) => {
    const cells = Math.ceil(Math.cbrt(count / basis.length) - 1e-9);
    return { basis, cells, sites: basis.length * cells ** 3 };
  }).sort((a, b) => a.sites - b.sites);
  return Array.from({ length: count }, (_, n) => {
    const site = Math.floor((n * sites) / count);
    const cell = Math.floor(site / basis.length);
    const corner: Vector = [
      Math.floor(cell / cells ** 2) + 0.25,
      (Math.floor(cell / cells) % cells) + 0.25,
      (cell % cells) + 0.25,
    ];
    return scale(add(corner, basis[site % basis.length]), edge / cells);
  });
}

/** The molecule's atoms about their centre, turned at random. */
export function turnAtRandom({ atoms }: MoleculeModel, random: RandomSequence): Vector[] {
  const direction = (): Vector => normalize([random.gaussian(), random.gaussian(), random.gaussian()]);
  const u = direction();
  const v = normalize(cross(u, direction()));
  const w = cross(u, v);
  const centre = scale(atoms.map((atom) => atom.position).reduce(add), 1 / atoms.length);
  return atoms.map(({ position }) => {
    const [x, y, z] = subtract(position, centre);
    return add(scale(u, x), add(scale(v, y), scale(w, z)));
  });
}

/** A periodic cube of one kind of molecule at `density` (g/cm^3), with a cutoff that fits it. */
export function fillLattice(title: string, model: MoleculeModel, count: number, density: number): LoadedSystem {
  const system = systemOfMolecules(Array.from({ length: count }, () => model));
  const edge = Math.cbrt((totalMass(system) * G_CM3_PER_AMU_NM3) / density);
  const random = new RandomSequence(count);
  const positions = latticeSites(count, edge).flatMap((site) =>
    turnAtRandom(model, random).flatMap((offset) => add(site, offset)),
  );
  const box = rectangularBox(edge);
  const cutoff = Math.min(0.9, Math.floor(20 * 0.97 * largestCutoff(box)) / 20);
  return { title, system, state: createState(positions, box), suggestedSettings: { cutoff }, warnings: [] };
}
