import { DataTexture, FloatType, RGBAFormat } from 'three';
import { writeColor } from './palette.ts';

const TEXTURE_WIDTH = 1024;

/** Four numbers to an atom, which the shaders look up by its index. */
export function createAtomTexture(atomCount: number): DataTexture {
  const height = Math.ceil(atomCount / TEXTURE_WIDTH);
  return new DataTexture(new Float32Array(4 * TEXTURE_WIDTH * height), TEXTURE_WIDTH, height, RGBAFormat, FloatType);
}

export function writePositions(texture: DataTexture, positions: Float32Array): void {
  const texels = texture.image.data as Float32Array;
  for (let atom = 0; 3 * atom < positions.length; atom++) {
    for (let axis = 0; axis < 3; axis++) texels[4 * atom + axis] = positions[3 * atom + axis];
  }
  texture.needsUpdate = true;
}

export function writeLooks(texture: DataTexture, colors: Uint32Array, radii: Float32Array): void {
  const texels = texture.image.data as Float32Array;
  for (let atom = 0; atom < colors.length; atom++) {
    writeColor(colors[atom], texels, 4 * atom);
    texels[4 * atom + 3] = radii[atom];
  }
  texture.needsUpdate = true;
}
