import { vectorAt } from '../../math/vector.ts';
import type { Box } from '../../model/box.ts';

export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** An element with its children, indented. Values are numbers and Holonome's own words, so none needs escaping. */
export function element(name: string, attributes: Attributes = {}, children: readonly string[] = []): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'boolean' ? +value : value}"`,
  );
  const opening = `<${name}${pairs.join('')}`;
  if (children.length === 0) return `${opening}/>`;
  return `${opening}>\n\t${children.join('\n').replaceAll('\n', '\n\t')}\n</${name}>`;
}

export const list = (name: string, children: readonly string[] = []): string => element(name, {}, children);

/** OpenMM finds the class of a serialised object in its `type`. */
export function document(name: string, attributes: Attributes, children: readonly string[] = []): string {
  return `<?xml version="1.0" ?>\n${element(name, { type: name, version: 1, ...attributes }, children)}\n`;
}

export function named(names: readonly string[], values: readonly number[]): Attributes {
  return Object.fromEntries(names.map((name, n) => [name, values[n]]));
}

export function vectorElement(name: string, flat: ArrayLike<number>, index: number): string {
  const [x, y, z] = vectorAt(flat, index);
  return element(name, { x, y, z });
}

/** OpenMM wants a box even where nothing is periodic; its own default is a cube of 2 nm. */
export function boxElement(box: Box | null): string {
  const vectors = Float64Array.from(box ?? [2, 0, 0, 0, 2, 0, 0, 0, 2]);
  // A Box may lean a rounding error further than OpenMM allows, as a truncated octahedron from a file does.
  for (const [slot, diagonal] of [
    [3, 0],
    [6, 0],
    [7, 4],
  ]) {
    vectors[slot] = Math.sign(vectors[slot]) * Math.min(Math.abs(vectors[slot]), vectors[diagonal] / 2);
  }
  return list(
    'PeriodicBoxVectors',
    ['A', 'B', 'C'].map((name, row) => vectorElement(name, vectors, row)),
  );
}
