import { add, cross, normalize, scale, subtract, type Vector, vectorAt } from '../math/vector.ts';
import { rectangularBox } from '../model/box.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { type MoleculeModel, systemOfMolecules } from './molecule-model.ts';
import { WATER_MODELS, type WaterModelName, waterMolecule } from './water.ts';

/** A periodic cube of liquid water at 300 K and 0.997 g/cm^3, made by tools/make-water-tiles.ts. */
export interface WaterTile {
  /** nm */
  readonly edge: number;
  /** O, H, H of each molecule, in pm. */
  readonly positionsPm: readonly number[];
}

const TILES = {
  216: () => import('./data/water-216.json'),
  256: () => import('./data/water-256.json'),
  884: () => import('./data/water-884.json'),
};

/** The number of molecules in a stored tile. */
export type WaterTileSize = keyof typeof TILES;

/** Equilibrated water of any model: a stored tile, repeated along x, y and z. */
export async function buildWaterBox(
  name: WaterModelName,
  size: WaterTileSize,
  repeats: Vector = [1, 1, 1],
): Promise<LoadedSystem> {
  const { edge, positionsPm }: WaterTile = (await TILES[size]()).default;
  const model = waterMolecule(name);
  const site = (index: number): Vector => scale(vectorAt(positionsPm, index), 1e-3);
  const tile = Array.from({ length: size }, (_, n) =>
    orient(model, site(3 * n), site(3 * n + 1), site(3 * n + 2)),
  ).flat();
  const [nx, ny, nz] = repeats;
  const shifts = Array.from({ length: nx * ny * nz }, (_, n) =>
    scale([n % nx, Math.floor(n / nx) % ny, Math.floor(n / (nx * ny))], edge),
  );
  const count = size * shifts.length;
  return {
    title: `${count.toLocaleString('en')} ${WATER_MODELS[name].title} waters`,
    system: systemOfMolecules(Array.from({ length: count }, () => model)),
    state: createState(
      shifts.flatMap((shift) => tile.flatMap((position) => add(position, shift))),
      rectangularBox(nx * edge, ny * edge, nz * edge),
    ),
    warnings: [],
  };
}

/** The model's own geometry, with the oxygen, bisector and plane of a stored molecule. */
function orient({ atoms }: MoleculeModel, oxygen: Vector, first: Vector, second: Vector): Vector[] {
  const along = normalize(subtract(add(first, second), scale(oxygen, 2)));
  const across = normalize(cross(along, cross(subtract(second, first), along)));
  return atoms.map(({ position }) => add(oxygen, add(scale(across, position[0]), scale(along, position[1]))));
}
