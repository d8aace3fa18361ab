import { innerProduct } from '../../math/arrays.ts';
import { solveDense } from '../../math/dense.ts';
import { InstabilityError } from '../../model/errors.ts';
import type { Chemistry } from '../chemistry.ts';
import { firstState } from './first-state.ts';
import { type Balance, balanceOf, type Row, rebase } from './tableau.ts';

/** A mixture on its way to equilibrium. Logarithms are natural, and let concentrations go far below 1e-308. */
export class Mixture {
  readonly rows: Row[];
  /** The dissolved species whose concentrations are to be found. */
  readonly solutes: number[] = [];
  /** Of solutes; minus infinity for everything else. */
  readonly lnConcentrations: Float64Array;
  readonly lnGammas: Float64Array;
  /** The amount of each solid that is present, and so at unit activity. */
  readonly solids = new Map<number, number>();
  /** The solids that could form, but are not present. */
  readonly dissolvedSolids = new Set<number>();
  /** One for each solute in the basis. */
  balances: Balance[] = [];
  iterations = 0;
  private readonly lnK: number[];

  constructor(readonly chemistry: Chemistry) {
    const { rows, amounts } = firstState(chemistry);
    this.rows = rows;
    this.lnK = chemistry.reactions.map(({ logK }) => logK * Math.LN10);
    this.lnGammas = new Float64Array(amounts.length);
    this.lnConcentrations = new Float64Array(amounts.length).fill(Number.NEGATIVE_INFINITY);
    amounts.forEach((amount, species) => {
      if (amount === 0 || chemistry.held.has(species)) return;
      if (chemistry.species[species].phase === 'solid') this.solids.set(species, amount);
      else this.lnConcentrations[species] = Math.log(amount);
    });
    this.solutes = [...amounts.keys()].filter((species) => Number.isFinite(this.lnConcentrations[species]));
  }

  /**
   * Takes as the basis whatever has a fixed activity, and then the most abundant solutes. No species then outweighs
   * those it is made of, which keeps the matrices of both methods well conditioned (the paper's remark 5).
   */
  rebase(): void {
    const { rows, solutes, lnConcentrations, chemistry } = this;
    solutes.sort((a, b) => lnConcentrations[a] - lnConcentrations[b]);
    rebase(rows, [...this.dissolvedSolids, ...solutes, ...this.solids.keys(), ...chemistry.held.keys()]);
    this.balances = solutes
      .filter((species) => !rows.some((row) => row.species === species))
      .map((species) => balanceOf(rows, species, chemistry.totals));
  }

  /** The rows that form solutes. */
  get formations(): Row[] {
    return this.rows.filter(({ species }) => this.solutes.includes(species));
  }

  /** Solids count as 1, present or not. */
  lnActivity(species: number): number {
    const held = this.chemistry.held.get(species);
    if (held !== undefined) return held * Math.LN10;
    if (this.chemistry.species[species].phase === 'solid') return 0;
    return this.lnConcentrations[species] + this.lnGammas[species];
  }

  /** ln K − Σ a ln(activity): positive if the reaction would run forwards, zero at equilibrium. */
  affinity({ coefficients, recipe }: Row): number {
    let affinity = innerProduct(recipe, this.lnK);
    for (let species = 0; species < coefficients.length; species++) {
      if (coefficients[species] !== 0) affinity -= coefficients[species] * this.lnActivity(species);
    }
    return affinity;
  }

  /** The concentration of one solute over that of another. */
  ratio(species: number, other: number): number {
    return Math.exp(this.lnConcentrations[species] - this.lnConcentrations[other]);
  }

  /** A balance's total over the concentration of its basis species. */
  relativeTotal({ species, total }: Balance): number {
    return Math.sign(total) * Math.exp(Math.log(Math.abs(total)) - this.lnConcentrations[species]);
  }

  solveLinear(matrix: Float64Array, vector: readonly number[]): Float64Array {
    return solveDense(matrix, vector) ?? this.giveUp();
  }

  giveUp(): never {
    const { file, method } = this.chemistry;
    throw new InstabilityError(`${file}: Method ${method} did not reach equilibrium. Try the other method.`, []);
  }
}
