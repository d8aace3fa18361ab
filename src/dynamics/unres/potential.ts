import type { Forces, Tally } from '../../forces/forces.ts';
import { innerProduct } from '../../math/arrays.ts';
import type { State } from '../../model/state.ts';
import { UNRES_TERMS, type UnresTerm } from '../../prepare/unres/parameter-file.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { Backbone } from './backbone.ts';
import { bending, rotamers, stretching } from './local-terms.ts';
import type { UnresSettings } from './parameters.ts';
import { peptidePairs } from './peptide-pairs.ts';
import { sideChainContacts, sideChainRepulsion } from './side-chain-pairs.ts';
import type { Evaluation, Term } from './term.ts';
import { torsions } from './torsions.ts';

/** RESPA's split: bonds, bending and rotamers are fast. */
export type TermGroup = 'all' | 'fast' | 'slow';

/** The energy of equation 1 and its analytic gradient, in alpha-carbon and side-chain coordinates. */
export class UnresPotential {
  /** kJ/mol, weights included; each as of its last evaluation. */
  readonly energies = Object.fromEntries(UNRES_TERMS.map((term) => [term, 0])) as Record<UnresTerm, number>;
  private readonly groups: Readonly<Record<TermGroup, readonly Term[]>>;
  private readonly evaluation: Evaluation;

  constructor(
    chains: UnitedChains,
    public rotamer: UnresSettings['rotamer'] = 'harmonic',
  ) {
    const fast = [stretching, bending, rotamers].map((term) => term(chains));
    const slow = [torsions, sideChainContacts, sideChainRepulsion, peptidePairs].map((term) => term(chains));
    this.groups = { fast, slow, all: [...fast, ...slow] };
    const none = new Float64Array(0);
    const backbone = new Backbone(chains);
    this.evaluation = { backbone, positions: none, forces: none, rotamer, energies: this.energies };
  }

  get energy(): number {
    return UNRES_TERMS.reduce((sum, term) => sum + this.energies[term], 0);
  }

  /** Overwrites `forces`. */
  evaluate(positions: Float64Array, forces: Float64Array, group: TermGroup = 'all'): void {
    const { evaluation } = this;
    evaluation.positions = positions;
    evaluation.forces = forces.fill(0);
    evaluation.rotamer = this.rotamer;
    evaluation.backbone.measure(positions);
    for (const term of this.groups[group]) term(evaluation);
    evaluation.backbone.addForces(forces);
  }
}

/** The potential as the minimiser and `holonome energy` take it, its terms sorted under the usual headings. */
export function forcesOf(potential: UnresPotential): Forces {
  const tally: Tally = { bond: 0, angle: 0, torsion: 0, nonbonded: 0, solvation: 0, external: 0, virial: 0 };
  return {
    tally,
    async evaluate({ positions, forces }: State): Promise<void> {
      potential.evaluate(positions, forces);
      const { scsc, scp, ppEl, ppVdw, corr3, tor, tord, bend, rot, vib } = potential.energies;
      tally.bond = vib;
      tally.angle = bend + rot;
      tally.torsion = tor + tord;
      tally.nonbonded = scsc + scp + ppEl + ppVdw + corr3;
      tally.virial = innerProduct(positions, forces);
    },
    dispose(): void {},
  };
}
