import { InputError } from '../../model/errors.ts';
import type { Absorber, Davies, Method, SignalKind, Species } from '../chemistry.ts';
import { isSameSpecies, type Term } from './species.ts';

/** Of one reading with ordinary instruments; the potential is in mV. */
const USUAL_ERRORS = { potential: 0.2, pH: 0.003, absorbance: 0.002 };

export interface DraftReaction {
  readonly equation: string;
  readonly line: number;
  /** Reactants have negative counts. */
  readonly terms: readonly Term[];
  readonly logK: number;
  readonly fitted: boolean;
}

/** What the lines of a text have said so far. Maps are keyed by the index of a species. */
export class Draft {
  readonly species: Species[] = [];
  /** The line on which each species first appears. */
  readonly firstLines: number[] = [];
  readonly reactions: DraftReaction[] = [];
  readonly totals = new Map<number, number>();
  readonly titrant = new Map<number, number>();
  readonly held = new Map<number, number>();
  readonly absorbers: Absorber[] = [];
  readonly errors: Record<SignalKind, number> = { ...USUAL_ERRORS };
  /** The line of each thing that may be said only once. */
  readonly said = new Map<string, number>();
  /** The line being read. */
  line = 0;
  method: Method = 'II';
  pathLength = 1;
  pH?: number;
  davies?: Davies;
  sampleVolume?: number;
  finalVolume?: number;
  electrode?: number;
  standardPotential?: number;
  slope?: number | 'fit';

  indexOf(species: Species): number {
    const known = this.species.findIndex((other) => isSameSpecies(species, other));
    if (known >= 0) return known;
    this.firstLines.push(this.line);
    return this.species.push(species) - 1;
  }

  sayOnce(what: string): void {
    const earlier = this.said.get(what);
    if (earlier) throw new InputError(`Line ${earlier} already gives ${what}.`);
    this.said.set(what, this.line);
  }
}
