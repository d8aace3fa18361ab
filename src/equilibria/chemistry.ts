/** A chemical system as plain data. Amounts are in mol per litre of solution, volumes in mL, logarithms to base 10. */

export type Phase = 'dissolved' | 'solid' | 'liquid' | 'gas' | 'electron';

export interface Species {
  /** As it was first written. */
  readonly name: string;
  /** Without charge and phase. */
  readonly formula: string;
  readonly charge: number;
  readonly phase: Phase;
}

export interface Reaction {
  /** As it was written. */
  readonly equation: string;
  readonly line: number;
  /** One for each species: positive for a product, negative for a reactant. A row of the stoichiometric matrix A. */
  readonly coefficients: readonly number[];
  readonly logK: number;
  /** The constant is a first guess, for a fit to improve. */
  readonly fitted: boolean;
}

/** log γ = −a z² (√I / (1 + b √I) − c I) */
export interface Davies {
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

export interface Titration {
  /** The concentration of each species in the burette. */
  readonly titrant: readonly number[];
  readonly sampleVolume: number;
  readonly finalVolume: number;
}

/** E = standardPotential + slope log a, in mV. A value that is absent is found by the fit. */
export interface Electrode {
  readonly species: number;
  readonly standardPotential?: number;
  readonly slope?: number;
}

export interface Absorber {
  readonly species: number;
  /** In L/(mol cm). If absent, it is found by the fit. */
  readonly absorptivity?: number;
  /** In nm. If absent, the entry stands for every wavelength that has none of its own. */
  readonly wavelength?: number;
}

export type SignalKind = 'potential' | 'pH' | 'absorbance';

export interface Instruments {
  readonly electrode?: Electrode;
  readonly absorbers: readonly Absorber[];
  /** In cm. */
  readonly pathLength: number;
  /** The expected error of one reading. Only the ratios matter: they weigh kinds of reading against each other. */
  readonly errors: Readonly<Record<SignalKind, number>>;
}

/** The numbers are Kostrowicki and Liwo's. The unknowns of II are potentials, those of III extents of reaction. */
export type Method = 'II' | 'III';

export interface Chemistry {
  /** Named in messages. */
  readonly file: string;
  readonly species: readonly Species[];
  /** Linearly independent. */
  readonly reactions: readonly Reaction[];
  /** What is put in of each species, before anything reacts. */
  readonly totals: readonly number[];
  /** The log activity of each species that a boundless store holds fixed: solvent, excess solid, gas, buffered H+. */
  readonly held: ReadonlyMap<number, number>;
  /** Absent for an ideal solution. */
  readonly davies?: Davies;
  readonly method: Method;
  readonly titration?: Titration;
  readonly instruments: Instruments;
}

/** The index of the species that pH refers to, or -1. */
export function protonOf({ species }: Pick<Chemistry, 'species'>): number {
  return species.findIndex(({ formula, charge }) => charge === 1 && (formula === 'H' || formula === 'H3O'));
}

export function withLogK(chemistry: Chemistry, logK: ReadonlyMap<number, number>): Chemistry {
  const reactions = chemistry.reactions.map((reaction, n) => ({ ...reaction, logK: logK.get(n) ?? reaction.logK }));
  return { ...chemistry, reactions };
}

export function withTotal(chemistry: Chemistry, species: number, total: number): Chemistry {
  return { ...chemistry, totals: chemistry.totals.map((old, n) => (n === species ? total : old)) };
}

export function withHeld(chemistry: Chemistry, species: number, logActivity: number): Chemistry {
  return { ...chemistry, held: new Map(chemistry.held).set(species, logActivity) };
}

/** The mixture once `volume` has run from the burette. Volumes are taken to add. */
export function withTitrant(chemistry: Chemistry, { titrant, sampleVolume }: Titration, volume: number): Chemistry {
  const mix = (total: number, n: number): number =>
    (total * sampleVolume + titrant[n] * volume) / (sampleVolume + volume);
  return { ...chemistry, totals: chemistry.totals.map(mix) };
}
