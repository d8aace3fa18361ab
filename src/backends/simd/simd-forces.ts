import {
  clearTally,
  createTally,
  FORCES_AND_TALLY,
  type ForceRequest,
  type Forces,
  type ForceTerm,
  type Profile,
  type Tally,
} from '../../forces/forces.ts';
import type { NonbondedModel } from '../../forces/nonbonded-model.ts';
import { excludedPairsEwald } from '../../forces/pme/excluded-pairs.ts';
import { bondedTerms } from '../../forces/reference-forces.ts';
import { uniformCorrections } from '../../forces/uniform-corrections.ts';
import type { Box } from '../../model/box.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import { placeVirtualSites, spreadVirtualSiteForces } from '../../model/virtual-sites.ts';
import { KernelAtoms } from './atoms.ts';
import type { Engine } from './engine.ts';
import { EwaldMesh } from './mesh.ts';
import { CutoffPairList, everyPairList, type PairList } from './pair-list.ts';
import { createPairs } from './pairs.ts';
import { implicitSolvent } from './solvent.ts';
import { StageClock } from './stage-clock.ts';

/** Pairs, mesh and solvent in single precision on the engine's threads; the listed terms in double on the host. */
export class SimdForces implements Forces {
  readonly tally: Tally = createTally();
  private readonly clock = new StageClock();
  private readonly atoms: KernelAtoms;
  private readonly list: PairList;
  private readonly mesh: EwaldMesh | undefined;
  private readonly solvate: ((tally: Tally) => void) | undefined;
  private readonly hostTerms: Readonly<Record<ForceRequest['group'], readonly ForceTerm[]>>;

  /** Takes over the engine. */
  constructor(
    private readonly engine: Engine,
    private readonly system: System,
    box: Box | null,
    private readonly model: NonbondedModel,
  ) {
    const { cutoff, electrostatics } = model;
    this.atoms = new KernelAtoms(engine, system, cutoff);
    this.list = Number.isFinite(cutoff)
      ? new CutoffPairList(engine, this.atoms, cutoff)
      : everyPairList(engine, this.atoms);
    createPairs(engine, system.lennardJones, model);
    const correct = uniformCorrections(system, model);
    const nonbonded: ForceTerm[] = [(state, tally) => correct(state.box, tally)];
    if (electrostatics.kind === 'pme' && box) {
      this.mesh = new EwaldMesh(engine, box, electrostatics.alpha, electrostatics.tolerance);
      nonbonded.push(excludedPairsEwald(system, electrostatics.alpha));
    }
    if (model.generalizedBorn && system.born) this.solvate = implicitSolvent(engine, system.born, this.atoms.parts);
    const bonded = bondedTerms(system, box, model);
    this.hostTerms = { bonded, nonbonded, all: [...bonded, ...nonbonded] };
  }

  async evaluate(state: State, request: ForceRequest = FORCES_AND_TALLY): Promise<void> {
    const { tally, clock } = this;
    const { virtualSites } = this.system.terms;
    clock.start();
    clearTally(tally);
    placeVirtualSites(virtualSites, state.positions);
    if (request.group === 'bonded') this.computeOnHost(state, request);
    else if (this.list.update(state.positions, state.box)) this.computeWithKernels(state, request);
    else this.giveUp(state);
    tally.virial += spreadVirtualSiteForces(virtualSites, state.positions, state.forces);
    clock.lap('collect');
  }

  private computeOnHost(state: State, { group }: ForceRequest): void {
    state.forces.fill(0);
    for (const accumulate of this.hostTerms[group]) accumulate(state, this.tally);
    this.clock.lap('bonded');
  }

  private computeWithKernels(state: State, request: ForceRequest): void {
    const { engine, atoms, tally, clock } = this;
    clock.lap('list');
    engine.kernels.setWantsTally(request.tally);
    engine.run('computePairs', atoms.parts, () => this.computeOnHost(state, request));
    tally.nonbonded += engine.kernels.pairEnergy();
    tally.virial += engine.kernels.pairVirial();
    clock.lap('pairs');
    if (this.solvate) {
      this.solvate(tally);
      clock.lap('solvent');
    }
    engine.run('collectForces', atoms.parts);
    if (this.mesh && state.box) {
      clock.lap('collect');
      this.mesh.accumulate(state.box, atoms.parts, tally);
      clock.lap('mesh');
    }
    atoms.addForcesTo(state.forces);
  }

  /** Positions that are not numbers give forces that are not numbers, which the dynamics reports as a blow-up. */
  private giveUp(state: State): void {
    state.forces.fill(Number.NaN);
    this.tally.nonbonded = Number.NaN;
    this.tally.virial = Number.NaN;
  }

  snapshot(): Record<string, Float64Array> {
    return this.list.snapshot();
  }

  restore(saved: Readonly<Record<string, Float64Array>>): void {
    this.list.restore(saved);
  }

  async profile(): Promise<Profile> {
    return {
      stageMs: { ...this.clock.stageMs },
      bytes: this.engine.bytes,
      threads: this.engine.threads,
      usefulPairShare: this.engine.kernels.usefulPairShare(this.model.cutoff),
    };
  }

  dispose(): void {
    this.engine.dispose();
  }
}
