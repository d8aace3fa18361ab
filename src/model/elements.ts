/** Symbols and standard atomic weights (amu) by atomic number; 0 is a site that is no atom. */
const TABLE = `X 0 H 1.008 He 4.0026 Li 6.94 Be 9.0122 B 10.81 C 12.011 N 14.007 O 15.999 F 18.998 Ne 20.18
  Na 22.99 Mg 24.305 Al 26.982 Si 28.085 P 30.974 S 32.06 Cl 35.45 Ar 39.948 K 39.098 Ca 40.078 Sc 44.956
  Ti 47.867 V 50.942 Cr 51.996 Mn 54.938 Fe 55.845 Co 58.933 Ni 58.693 Cu 63.546 Zn 65.38 Ga 69.723 Ge 72.63
  As 74.922 Se 78.971 Br 79.904 Kr 83.798 Rb 85.468 Sr 87.62 Y 88.906 Zr 91.224 Nb 92.906 Mo 95.95 Tc 98
  Ru 101.07 Rh 102.91 Pd 106.42 Ag 107.87 Cd 112.41 In 114.82 Sn 118.71 Sb 121.76 Te 127.6 I 126.9 Xe 131.29
  Cs 132.91 Ba 137.33 La 138.91 Ce 140.12 Pr 140.91 Nd 144.24 Pm 145 Sm 150.36 Eu 151.96 Gd 157.25 Tb 158.93
  Dy 162.5 Ho 164.93 Er 167.26 Tm 168.93 Yb 173.05 Lu 174.97 Hf 178.49 Ta 180.95 W 183.84 Re 186.21 Os 190.23
  Ir 192.22 Pt 195.08 Au 196.97 Hg 200.59 Tl 204.38 Pb 207.2 Bi 208.98 Po 209 At 210 Rn 222 Fr 223 Ra 226
  Ac 227 Th 232.04 Pa 231.04 U 238.03 Np 237 Pu 244`.split(/\s+/);

const SYMBOLS = TABLE.filter((_, n) => n % 2 === 0);
const WEIGHTS = TABLE.filter((_, n) => n % 2 === 1).map(Number);
const BY_SYMBOL = new Map(SYMBOLS.map((symbol, element) => [symbol.toUpperCase(), element])).set('D', 1);

export const Element = {
  none: 0,
  hydrogen: 1,
  carbon: 6,
  nitrogen: 7,
  oxygen: 8,
  phosphorus: 15,
  sulfur: 16,
} as const;

export const elementSymbol = (element: number): string => SYMBOLS[element] ?? 'X';
export const atomicWeight = (element: number): number => WEIGHTS[element] ?? 0;

/** The atomic number for a symbol in any case, or undefined. */
export function elementFromSymbol(symbol: string): number | undefined {
  return BY_SYMBOL.get(symbol.trim().toUpperCase());
}

/**
 * The element of an atom whose file gives none. Mass decides, unless it fits no element the name could stand
 * for and the name starts like an organic atom: united atoms and repartitioned hydrogens change masses.
 */
export function guessElement(name: string, mass: number): number {
  if (mass === 0) return Element.none;
  const letters = name.replace(/^\d+/, '').toUpperCase();
  const byMass = WEIGHTS.reduce((best, weight, element) =>
    element > 0 && (best === 0 || Math.abs(weight - mass) < Math.abs(WEIGHTS[best] - mass)) ? element : best,
  );
  if (Math.abs(WEIGHTS[byMass] - mass) < 0.1 && letters.startsWith(SYMBOLS[byMass].toUpperCase())) return byMass;
  const byName = /^[HDCNOPS]/.test(letters) ? (BY_SYMBOL.get(letters[0]) ?? 0) : 0;
  return byName > 0 && Math.abs(WEIGHTS[byName] - mass) < 9 ? byName : byMass;
}
