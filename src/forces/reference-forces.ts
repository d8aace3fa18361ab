import type { Box } from '../model/box.ts';
import type { State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import { placeVirtualSites, spreadVirtualSiteForces } from '../model/virtual-sites.ts';
import { harmonicAngles } from './angles.ts';
import { harmonicBonds } from './bonds.ts';
import { cosineAngles } from './cosine-angles.ts';
import { clearTally, createTally, FORCES_AND_TALLY, type ForceRequest, type Forces, type ForceTerm } from './forces.ts';
import { generalizedBorn } from './generalized-born.ts';
import { harmonicImpropers } from './harmonic-impropers.ts';
import type { NonbondedModel } from './nonbonded-model.ts';
import { pairs } from './pairs.ts';
import { periodicTorsions } from './periodic-torsions.ts';
import { excludedPairsEwald } from './pme/excluded-pairs.ts';
import { reciprocalEwald } from './pme/reciprocal.ts';
import { positionRestraints } from './position-restraints.ts';
import { ryckaertBellemans } from './ryckaert-bellemans.ts';
import { scaledPairs } from './scaled-pairs.ts';
import { uniformCorrections } from './uniform-corrections.ts';
import { walls } from './walls.ts';

/** The `bonded` force group: every term that lists its atoms. */
export function bondedTerms({ terms }: System, box: Box | null, model: NonbondedModel): ForceTerm[] {
  return [
    harmonicBonds(terms.bonds),
    harmonicAngles(terms.angles),
    cosineAngles(terms.cosineAngles),
    periodicTorsions(terms.periodicTorsions),
    ryckaertBellemans(terms.ryckaertBellemans),
    harmonicImpropers(terms.harmonicImpropers),
    scaledPairs(terms.scaledPairs, model.electrostatics),
    positionRestraints(terms.positionRestraints, box),
    walls(terms.walls),
  ];
}

function nonbondedTerms(system: System, box: Box | null, model: NonbondedModel): ForceTerm[] {
  const correct = uniformCorrections(system, model);
  const terms: ForceTerm[] = [pairs(system, model), (state, tally) => correct(state.box, tally)];
  if (model.electrostatics.kind === 'pme' && box) {
    const { alpha, tolerance } = model.electrostatics;
    terms.push(reciprocalEwald(system.charges, box, alpha, tolerance), excludedPairsEwald(system, alpha));
  }
  if (model.generalizedBorn && system.born) terms.push(generalizedBorn(system.charges, system.born));
  return terms;
}

/** All forces in plain double precision: the truth that the fast back ends are held to. */
export function createReferenceForces(system: System, box: Box | null, model: NonbondedModel): Forces {
  const bonded = bondedTerms(system, box, model);
  const nonbonded = nonbondedTerms(system, box, model);
  const groups = { bonded, nonbonded, all: [...bonded, ...nonbonded] };
  const { virtualSites } = system.terms;
  const tally = createTally();
  return {
    tally,
    async evaluate(state: State, { group }: ForceRequest = FORCES_AND_TALLY): Promise<void> {
      clearTally(tally);
      state.forces.fill(0);
      placeVirtualSites(virtualSites, state.positions);
      for (const accumulate of groups[group]) accumulate(state, tally);
      tally.virial += spreadVirtualSiteForces(virtualSites, state.positions, state.forces);
    },
    dispose(): void {},
  };
}
