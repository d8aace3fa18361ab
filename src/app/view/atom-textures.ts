import { Color, DataTexture, FloatType, RGBAFormat } from 'three';
import { elementSymbol } from '../../model/elements.ts';

const TEXTURE_WIDTH = 1024;

/** The customary colours, moved apart in lightness for colour-blind eyes, and van der Waals radii (nm). */
const ELEMENT_LOOKS: Readonly<Record<string, readonly [color: number, radius: number]>> = {
  X: [0x8fb4d9, 0.2],
  H: [0xe6e9ee, 0.11],
  C: [0x97a1ae, 0.17],
  N: [0x4a7fe8, 0.155],
  O: [0xee5f45, 0.152],
  F: [0x8fdcc8, 0.147],
  P: [0xf0a030, 0.18],
  S: [0xf2d548, 0.18],
  Cl: [0x45c4a0, 0.175],
  Ar: [0x6cbde8, 0.188],
  Na: [0xa685e2, 0.16],
  K: [0x8f6bd6, 0.2],
};
const OTHER_LOOK = [0xd48fb8, 0.17] as const;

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

export function writeElementLooks(texture: DataTexture, elements: Uint8Array): void {
  const texels = texture.image.data as Float32Array;
  const color = new Color();
  elements.forEach((element, atom) => {
    const [hex, radius] = ELEMENT_LOOKS[elementSymbol(element)] ?? OTHER_LOOK;
    color.setHex(hex).toArray(texels, 4 * atom);
    texels[4 * atom + 3] = radius;
  });
  texture.needsUpdate = true;
}
