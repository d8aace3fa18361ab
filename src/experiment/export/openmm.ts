import { writeOpenmmIntegrator, writeOpenmmState, writeOpenmmSystem } from '../../formats/openmm/write.ts';
import { writePdb } from '../../formats/pdb/write.ts';
import { InputError } from '../../model/errors.ts';
import { PS_PER_FS } from '../../model/units.ts';
import type { Settings } from '../settings.ts';
import type { ExportedFiles, ExportedRun } from './exported-run.ts';

export function openmmFiles({ system, state, settings, model, held, fixedCenterOfMass }: ExportedRun): ExportedFiles {
  const { pressure, temperature } = settings;
  const methods = {
    none: 'noCutoff',
    'reaction-field': state.box ? 'cutoffPeriodic' : 'cutoffNonPeriodic',
    pme: 'pme',
  } as const;
  return {
    'system.xml': writeOpenmmSystem(system, {
      box: state.box,
      constraints: held,
      method: methods[settings.nonbonded],
      cutoff: settings.cutoff,
      ewaldTolerance: settings.ewaldTolerance,
      dispersionCorrection: model.dispersionCorrection,
      implicitSolvent: model.generalizedBorn,
      removesCenterOfMassMotion: fixedCenterOfMass,
      barostat: pressure === null ? undefined : { pressure, temperature },
    }),
    'state.xml': writeOpenmmState(state),
    'topology.pdb': writePdb(system.topology, state),
    'integrator.xml': integratorOf(settings),
  };
}

function integratorOf({ thermostat, timestep, constraintTolerance, temperature, friction }: Settings): string {
  const shared = { stepSize: timestep * PS_PER_FS, constraintTolerance };
  if (thermostat === 'none') return writeOpenmmIntegrator('VerletIntegrator', shared);
  if (thermostat !== 'langevin') {
    throw new InputError(`The thermostat "${thermostat}" cannot be exported to OpenMM. Use "langevin" or "none".`);
  }
  // With seed 0 OpenMM picks a new one for every run, so that a continued run does not repeat its noise.
  return writeOpenmmIntegrator('LangevinMiddleIntegrator', { ...shared, temperature, friction, randomSeed: 0 });
}
