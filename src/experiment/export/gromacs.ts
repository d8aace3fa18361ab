import { writeGro } from '../../formats/gromacs/write-gro.ts';
import { writeGromacsTopology } from '../../formats/gromacs/write-top.ts';
import { erfc } from '../../math/erfc.ts';
import { distanceBetween } from '../../math/vector.ts';
import { type Box, rectangularBox, widthsOf } from '../../model/box.ts';
import { InputError } from '../../model/errors.ts';
import { REACTION_FIELD_DIELECTRIC } from '../../model/solvent.ts';
import { netCharge } from '../../model/system.ts';
import { listTerms } from '../../model/terms.ts';
import { PS_PER_FS, PS_PER_NS } from '../../model/units.ts';
import type { ExportedFiles, ExportedRun } from './exported-run.ts';

type MdpOptions = Readonly<Record<string, string | number>>;

/** nm. Room for a molecule in vacuum to grow beyond its present size, and for GROMACS's pair-list buffer. */
const VACUUM_MARGIN = 2;
const PAIR_LIST_BUFFER = 0.15;
const PS_BETWEEN_FRAMES = 10;

export function gromacsFiles(run: ExportedRun): ExportedFiles {
  const { title, system, state, settings, model, held } = run;
  if (model.generalizedBorn) throw new InputError('GROMACS has no implicit solvent. Export to OpenMM instead.');
  // GROMACS always has a box and a cutoff, so a system without them gets ones too large to matter.
  const span = diameterBound(state.positions) + VACUUM_MARGIN;
  const cutoff = Number.isFinite(model.cutoff) ? model.cutoff : Math.ceil(span);
  const box = state.box ?? rectangularBox(2 * Math.ceil(Math.max(span, cutoff) + VACUUM_MARGIN));
  // GROMACS's own all-angles would also hold distances that follow from the others, so those runs list theirs.
  const constrainedBonds = settings.constraints === 'all-angles' ? 'none' : settings.constraints;
  const restrained = system.terms.positionRestraints.count > 0;
  const options = {
    ...stepping(run),
    constraints: constrainedBonds,
    ...pairForces(run, cutoff, box),
    ...coupling(run),
  };
  return {
    'system.top': writeGromacsTopology(title, system, { held, constrainedBonds }),
    'system.gro': writeGro(title, system.topology, { ...state, box }),
    'run.mdp': mdpText(instructions(run), options),
    ...(restrained && { 'restraints.gro': writeGro(title, system.topology, { positions: anchorsOf(run), box }) }),
  };
}

/** No two atoms are farther apart than this. */
function diameterBound(positions: Float64Array): number {
  let radius = 0;
  for (let atom = 1; atom < positions.length / 3; atom++)
    radius = Math.max(radius, distanceBetween(positions, 0, atom));
  return 2 * radius;
}

function anchorsOf({ system, state }: ExportedRun): Float64Array {
  const anchors = state.positions.slice();
  for (const { atoms, parameters } of listTerms('positionRestraints', system.terms.positionRestraints)) {
    anchors.set(parameters.slice(0, 3), 3 * atoms[0]);
  }
  return anchors;
}

function instructions({ system, state, settings }: ExportedRun): string[] {
  const isCharged = settings.nonbonded === 'pme' && Math.abs(netCharge(system)) > 1e-3;
  const restraints = system.terms.positionRestraints.count > 0 ? ' -r restraints.gro' : '';
  return [
    'Written by Holonome. To run 1 ns:',
    `  gmx grompp -f run.mdp -c system.gro -p system.top${restraints}${isCharged ? ' -maxwarn 1' : ''} && gmx mdrun`,
    ...(isCharged ? ['The warning is about the net charge, which a uniform background neutralises.'] : []),
    ...(state.box ? [] : ['The system is in vacuum. The box is there for GROMACS, and too large to matter.']),
    ...(settings.nonbonded === 'reaction-field'
      ? ['GROMACS also applies the reaction field to excluded pairs, so its energies differ from those of Holonome.']
      : []),
  ];
}

function stepping({ settings, fixedCenterOfMass }: ExportedRun): MdpOptions {
  const dt = settings.timestep * PS_PER_FS;
  const frameSteps = Math.ceil(PS_BETWEEN_FRAMES / dt / 100) * 100;
  return {
    dt,
    nsteps: Math.round(PS_PER_NS / dt),
    'nstxout-compressed': frameSteps,
    nstenergy: frameSteps,
    nstlog: frameSteps,
    'comm-mode': fixedCenterOfMass ? 'linear' : 'none',
  };
}

function pairForces({ model }: ExportedRun, cutoff: number, box: Box): MdpOptions {
  const { electrostatics } = model;
  const hasRoomForBuffer = Math.min(...widthsOf(box)) / 2 > cutoff + PAIR_LIST_BUFFER;
  const shared = {
    nstlist: hasRoomForBuffer ? 10 : 1,
    rvdw: cutoff,
    'vdw-modifier': 'none',
    DispCorr: model.dispersionCorrection ? 'EnerPres' : 'no',
    rcoulomb: cutoff,
  };
  if (electrostatics.kind === 'reaction-field') {
    return { ...shared, coulombtype: 'reaction-field', 'epsilon-rf': REACTION_FIELD_DIELECTRIC };
  }
  if (electrostatics.kind !== 'pme') return { ...shared, coulombtype: 'cut-off', 'coulomb-modifier': 'none' };
  const { alpha, tolerance } = electrostatics;
  return {
    ...shared,
    coulombtype: 'PME',
    'coulomb-modifier': 'none',
    // These give the same splitting parameter, and the mesh that OpenMM takes for the tolerance.
    'ewald-rtol': erfc(alpha * cutoff),
    fourierspacing: (3 * tolerance ** 0.2) / (2 * alpha),
  };
}

function coupling({ settings }: ExportedRun): MdpOptions {
  const { thermostat, friction, temperature, pressure, barostatTime, compressibility } = settings;
  if (thermostat !== 'none' && thermostat !== 'langevin' && thermostat !== 'v-rescale') {
    throw new InputError(
      `The thermostat "${thermostat}" cannot be exported to GROMACS. Use "langevin" or "v-rescale".`,
    );
  }
  if (thermostat === 'none' || friction === 0) return { integrator: 'md', tcoupl: 'no' };
  const thermostats = { langevin: { integrator: 'sd' }, 'v-rescale': { integrator: 'md', tcoupl: 'v-rescale' } };
  const heat = { ...thermostats[thermostat], 'tc-grps': 'System', 'tau-t': 1 / friction, 'ref-t': temperature };
  if (pressure === null) return heat;
  const barostat = { pcoupl: 'C-rescale', 'tau-p': barostatTime, 'ref-p': pressure, compressibility };
  return { ...heat, ...barostat, 'refcoord-scaling': 'all' };
}

function mdpText(comments: readonly string[], options: MdpOptions): string {
  const lines = Object.entries(options).map(
    ([name, value]) => `${name.padEnd(20)}= ${typeof value === 'number' ? Number(value.toPrecision(10)) : value}`,
  );
  return `${[...comments.map((comment) => `; ${comment}`), '', ...lines].join('\n')}\n`;
}
