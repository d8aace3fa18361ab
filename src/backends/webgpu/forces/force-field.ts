import { ENERGY_TERMS, type ForceRequest, type Profile, type Tally } from '../../../forces/forces.ts';
import type { NonbondedModel } from '../../../forces/nonbonded-model.ts';
import { uniformCorrections } from '../../../forces/uniform-corrections.ts';
import type { Box } from '../../../model/box.ts';
import type { System } from '../../../model/system.ts';
import { type Gpu, workgroupsFor } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import { clearFault, STATUS_CONSTANTS, type Status } from '../status.ts';
import { type Sums, sumConstants } from '../sums.ts';
import { allPairs } from './all-pairs.ts';
import { ClusterPairs } from './cluster-pairs.ts';
import { listedTermKernels } from './listed-terms.ts';
import { meshKernels } from './mesh.ts';
import { encodeModel, potentialConstants } from './model.ts';
import type { PairForces } from './pair-forces.ts';

/** The kernels that turn the device's `positions` and `cell` into forces and a tally in its `sums`. */
export class DeviceForceField {
  /** Adds the parts of the energy and the virial that the host computes. */
  readonly correct: (box: Box | null, tally: Tally) => void;
  private readonly begin: Kernel;
  private readonly pairs: PairForces;
  private readonly listed: readonly Kernel[];
  private readonly mesh: readonly Kernel[];
  private readonly sites: readonly Kernel[];
  private request?: ForceRequest;
  private usefulPairShare?: number;

  constructor(
    readonly gpu: Gpu,
    readonly system: System,
    box: Box | null,
    model: NonbondedModel,
  ) {
    const { atomCount } = system.topology;
    const { electrostatics } = model;
    const encoded = encodeModel(system);
    gpu.define({ ...encoded.constants, ...potentialConstants(model), ...sumConstants(atomCount), ...STATUS_CONSTANTS });
    this.correct = uniformCorrections(system, model);
    this.begin = gpu.kernel('forces/begin.wgsl', { workgroups: workgroupsFor(atomCount), stage: 'pairs' });
    this.pairs = box ? new ClusterPairs(gpu, atomCount, box, model.cutoff) : allPairs(gpu, system, model, this.begin);
    this.listed = listedTermKernels(gpu, system, box, model);
    this.mesh =
      box && electrostatics.kind === 'pme'
        ? meshKernels(gpu, atomCount, box, electrostatics.alpha, electrostatics.tolerance)
        : [];
    const workgroups = workgroupsFor(system.terms.virtualSites.count);
    this.sites = workgroups > 0 ? [gpu.kernel('forces/spread-sites.wgsl', { workgroups, stage: 'bonded' })] : [];
    gpu.write('model', encoded.model);
  }

  /** Queues one evaluation. If a neighbour list proves too short, the device halts: see `makeRoom`. */
  evaluate(request: ForceRequest): void {
    const { gpu } = this;
    const { tally, group } = request;
    const nonbonded = group !== 'bonded';
    if (tally !== this.request?.tally || group !== this.request.group) {
      gpu.write('request', {
        tally: Number(tally),
        bonded: Number(group !== 'nonbonded'),
        nonbonded: Number(nonbonded),
      });
      this.request = request;
    }
    if (nonbonded) this.pairs.evaluate();
    else gpu.run(this.begin);
    gpu.run(...this.listed, ...(nonbonded ? this.mesh : []), ...this.sites);
  }

  /** To be called when the host has replaced the box or the whole state. */
  invalidate(): void {
    this.pairs.invalidate();
  }

  /** Mends the fault `listFull`. The forces must then be evaluated again. */
  makeRoom({ neededCapacity, sweeps }: Status): void {
    this.pairs.grow(neededCapacity);
    clearFault(this.gpu, sweeps);
  }

  /** From the sums of an evaluation that was asked for a tally. */
  copyTally(sums: Sums, box: Box | null, tally: Tally): void {
    for (const term of [...ENERGY_TERMS, 'virial'] as const) tally[term] = sums.total(term);
    if (this.request?.group !== 'bonded') this.correct(box, tally);
    const evaluated = sums.total('evaluatedPairs');
    if (evaluated > 0) this.usefulPairShare = sums.total('usefulPairs') / evaluated;
  }

  profile(): Profile {
    return { ...this.gpu.profile(), usefulPairShare: this.usefulPairShare };
  }
}
