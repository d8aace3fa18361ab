import { add, scale, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { buildWaterBox } from '../water-box.ts';
import { PointGrid } from './point-grid.ts';

/** Oxygen, hydrogen, hydrogen. */
export type Water = readonly Vector[];

/** At 0.997 g/cm^3. */
export const WATERS_PER_NM3 = 33.33;
/** nm: of two oxygens nearer than this across a face of the cube, one is left out. */
const SEAM_CLEARANCE = 0.22;
const SPACING_STEP = 0.008;
const SHIFTS = Array.from(
  { length: 27 },
  (_, n): Vector => [(n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1],
);

/** A periodic cube of any edge (nm), cut from equilibrated water and at its density. */
export async function cubeOfWater(edge: number): Promise<Water[]> {
  const { positions, box } = (await buildWaterBox('tip3p', 884)).state;
  const tile = Array.from({ length: positions.length / 9 }, (_, n) =>
    [0, 1, 2].map((k) => vectorAt(positions, 3 * n + k)),
  );
  // The seams cost a few molecules in a hundred, so the rest are packed closer until there are enough.
  const wanted = Math.round(WATERS_PER_NM3 * edge ** 3);
  let waters: Water[] = [];
  for (let spacing = 1 - SPACING_STEP; waters.length < wanted; spacing -= SPACING_STEP) {
    waters = mendSeams(repeatTile(tile, box?.[0] ?? edge, spacing, edge), edge);
  }
  return Array.from({ length: wanted }, (_, n) => waters[Math.floor((n * waters.length) / wanted)]);
}

/** `spacing` scales the distances between molecules, and leaves their shape alone. */
function repeatTile(tile: readonly Water[], tileEdge: number, spacing: number, edge: number): Water[] {
  const repeats = Math.ceil(edge / (spacing * tileEdge));
  const waters: Water[] = [];
  for (let n = 0; n < repeats ** 3; n++) {
    const corner = scale([n % repeats, Math.floor(n / repeats) % repeats, Math.floor(n / repeats ** 2)], tileEdge);
    for (const water of tile) {
      const [x, y, z] = water[0].map((coordinate) => (coordinate + tileEdge) % tileEdge);
      const oxygen = scale(add([x, y, z], corner), spacing);
      if (Math.max(...oxygen) < edge) waters.push(water.map((atom) => add(oxygen, subtract(atom, water[0]))));
    }
  }
  return waters;
}

function mendSeams(waters: readonly Water[], edge: number): Water[] {
  const nearFaces = new PointGrid<Water>(SEAM_CLEARANCE);
  const isWithin = (point: Vector, margin: number): boolean => point.every((x) => x > -margin && x < edge + margin);
  return waters.filter((water) => {
    const [oxygen] = water;
    if (isWithin(oxygen, -SEAM_CLEARANCE)) return true;
    const images = SHIFTS.map((shift) => add(oxygen, scale(shift, edge)));
    if (images.some((image) => isWithin(image, SEAM_CLEARANCE) && nearFaces.near(image).length > 0)) return false;
    nearFaces.add(oxygen, water);
    return true;
  });
}
