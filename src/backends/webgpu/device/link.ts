const FOLDER = '../../../../shaders/';
const SOURCES = import.meta.glob<string>('../../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const INCLUDE = /^\/\/ #include (\S+)$/gm;

/** Values for the upper-case names that shaders use without defining them. */
export type Constants = Readonly<Record<string, number | boolean>>;

export function shaderSource(path: string): string {
  const source = SOURCES[FOLDER + path];
  if (source === undefined) throw new Error(`There is no shaders/${path}.`);
  return source;
}

/** One WGSL module: the constants that it mentions, `source`, and each file that it includes, once. */
export function linkShader(source: string, constants: Constants): string {
  const parts = new Set([source]);
  for (const part of parts) for (const [, path] of part.matchAll(INCLUDE)) parts.add(shaderSource(path));
  // Types come before the bindings that use them, which the reflection needs.
  const code = [...parts].reverse().join('\n');
  const mentioned = new Set(code.match(/\b[A-Z][A-Z\d_]+\b/g));
  const definitions = Object.entries(constants)
    .filter(([name]) => mentioned.has(name))
    .map(([name, value]) => `const ${name} = ${value};\n`);
  return definitions.join('') + code;
}

/** `numbered('TERM', ['bonds', 'scaledPairs'])` is `{ TERM_BONDS: 0, TERM_SCALED_PAIRS: 1 }`. */
export function numbered(prefix: string, names: readonly string[]): Constants {
  return prefixed(prefix, Object.fromEntries(names.map((name, number) => [name, number])));
}

export function prefixed(prefix: string, values: Constants): Constants {
  const shouted = (name: string): string => name.replace(/[A-Z]/g, '_$&').replaceAll('-', '_').toUpperCase();
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}_${shouted(name)}`, value]));
}

/** A bit for each of `names` that is present, so that a kernel can be compiled without the others. */
export function presenceMask<Name>(names: readonly Name[], isPresent: (name: Name) => boolean): number {
  return names.reduce((mask, name, number) => mask | (Number(isPresent(name)) << number), 0);
}

/** The length of an array for `count` things: WGSL has no empty arrays. */
export function roomFor(count: number): number {
  return Math.max(1, count);
}
