import { MAX_ITERATIONS } from '../../../constraints/methods.ts';
import type { MolecularPressure } from '../../../dynamics/cartesian/molecular-pressure.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import { LARGEST_MOVE_NM } from '../../../dynamics/instability.ts';
import type { RunSettings } from '../../../dynamics/simulation.ts';
import { thermostatParameters } from '../../../dynamics/thermostat-parameters.ts';
import { FORCES_AND_TALLY, FORCES_ONLY } from '../../../forces/forces.ts';
import { Stream } from '../../../math/random.ts';
import { totalMass } from '../../../model/system.ts';
import type { Kernel } from '../device/kernel.ts';
import { numbered, prefixed } from '../device/link.ts';
import type { DeviceForceField } from '../forces/force-field.ts';
import { type BarostatKernels, barostatActs, barostatKernels } from './barostat.ts';
import type { BlockPlan } from './blocks.ts';
import { encodeDynamics, THERMOSTATS } from './device-settings.ts';
import { motionConstants } from './motion.ts';

/** Queues the kernels of constrained velocity Verlet (RATTLE) with its thermostat and barostat. */
export class DeviceIntegrator {
  private readonly kick: Kernel;
  private readonly couple: Kernel;
  private readonly drift: Kernel;
  private readonly close: Kernel;
  private readonly barostat?: BarostatKernels;
  private settings: RunSettings;

  constructor(
    private readonly field: DeviceForceField,
    setup: CartesianSetup,
    plan: BlockPlan,
    molecular: MolecularPressure,
  ) {
    const { gpu } = field;
    gpu.define({
      ...numbered('THERMOSTAT', THERMOSTATS),
      ...prefixed('STREAM', Stream),
      ...motionConstants(setup.system.topology.atomCount),
      LARGEST_MOVE: LARGEST_MOVE_NM,
      BATH_ROOM: thermostatParameters.chainLength.range[1],
      MAX_SWEEPS: MAX_ITERATIONS,
      DEGREES_OF_FREEDOM: setup.degreesOfFreedom,
      TOTAL_MASS: totalMass(setup.system),
      FIXED_CENTRE_OF_MASS: setup.fixedCenterOfMass,
    });
    const byBlock = { workgroups: plan.blockCount, stage: 'integration', constants: plan.constants };
    this.kick = gpu.kernel('step/kick.wgsl', byBlock);
    this.couple = gpu.kernel('step/couple.wgsl', { workgroups: 1, stage: 'integration' });
    this.drift = gpu.kernel('step/drift.wgsl', byBlock);
    this.close = gpu.kernel('step/close.wgsl', byBlock);
    this.barostat = setup.state.box ? barostatKernels(field, molecular) : undefined;
    gpu.write('constraints', plan.constraints);
    this.settings = setup.settings;
    this.update(setup.settings);
  }

  update(settings: RunSettings): void {
    this.settings = settings;
    this.field.gpu.write('dynamics', encodeDynamics(settings));
  }

  /** The step that starts from the state numbered `step`, whose forces must be current. */
  queueStep(step: number, wantsTally: boolean): void {
    const { field, settings } = this;
    const barostat = barostatActs(settings, step) ? this.barostat : undefined;
    if (barostat) field.gpu.run(barostat.measure);
    field.gpu.run(this.kick, this.couple, this.drift);
    if (barostat) field.gpu.run(...barostat.scale);
    field.evaluate(wantsTally || barostatActs(settings, step + 1) ? FORCES_AND_TALLY : FORCES_ONLY);
  }

  /** Works out the velocities at the whole step, which the next step does not need. */
  queueClosing(): void {
    this.field.gpu.run(this.close);
  }
}
