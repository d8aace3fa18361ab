import { elementSymbol } from '../../model/elements.ts';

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

export function lookOfElement(element: number): readonly [color: number, radius: number] {
  return ELEMENT_LOOKS[elementSymbol(element)] ?? OTHER_LOOK;
}

/** Both ramps grow lighter all the way, so they can be read without telling hues apart. */
export const CHAIN_RAMP = [0x5566d6, 0x3f9fd8, 0x4fc4b0, 0xb4d474, 0xf6c85a];
export const VALUE_RAMP = [0x3f3fae, 0x8a45b8, 0xd1588a, 0xf7914a, 0xfbe04e];
/** The set of Okabe and Ito for colour-blind eyes, without its black. */
export const CLUSTER_COLORS = [0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xf0e442, 0x0072b2, 0xd55e00];
/** For atoms about which a colouring has nothing to say. */
export const NEUTRAL = 0xaab1bc;
export const SELECTED = 0xe84fc0;

/** The colour at `share` of the way, from 0 to 1. */
export function alongRamp(ramp: readonly number[], share: number): number {
  const along = (ramp.length - 1) * Math.max(0, Math.min(1, share));
  const [from, to, blend] = [ramp[Math.floor(along)], ramp[Math.ceil(along)], along % 1];
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - blend) + ((to >> shift) & 255) * blend) << shift;
  return channel(16) | channel(8) | channel(0);
}

/** Red, green and blue from 0 to 1, into `target` from `index` on. */
export function writeColor(color: number, target: Float32Array, index: number): void {
  for (let channel = 0; channel < 3; channel++) target[index + channel] = ((color >> (16 - 8 * channel)) & 255) / 255;
}

export const cssColor = (color: number): string => `#${color.toString(16).padStart(6, '0')}`;
