import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nodePlatform } from '../cli/node-platform.ts';
import { potentialEnergyOf } from '../forces/forces.ts';
import type { LoadedSystem } from '../model/state.ts';
import { buildPreset } from '../prepare/presets.ts';
import { scratchFolder } from '../testing/cli.ts';
import { hasCorpus, readCorpusCase } from '../testing/corpus.ts';
import { energyOfRunInput, gmx } from '../testing/gromacs.ts';
import { amberFixture, fixtures, openWith, referenceEnergies } from '../testing/input-files.ts';
import { runPython } from '../testing/python.ts';
import { randomSystem } from '../testing/random-system.ts';
import { createSimulation } from './assemble.ts';
import { type ExportTarget, exportSystem } from './export.ts';
import { resolveSettings, type Settings } from './settings.ts';

/** Prints the energy, then takes a few steps to show that the files can be run. */
const FROM_XML = `
import sys, openmm as mm, openmm.app as app
system, state, integrator = (mm.XmlSerializer.deserialize(open(f'{sys.argv[1]}/{name}.xml').read())
                             for name in ['system', 'state', 'integrator'])
assert app.PDBFile(f'{sys.argv[1]}/topology.pdb').topology.getNumAtoms() == system.getNumParticles()
context = mm.Context(system, integrator, mm.Platform.getPlatformByName('Reference'))
context.setState(state)
print(context.getState(getEnergy=True).getPotentialEnergy()._value)
integrator.step(2)
`;

const FROM_GROMACS = `
import sys, openmm as mm, openmm.app as app
folder, method, cutoff = sys.argv[1:]
gro = app.GromacsGroFile(f'{folder}/system.gro')
top = app.GromacsTopFile(f'{folder}/system.top', periodicBoxVectors=gro.getPeriodicBoxVectors())
methods = {'none': app.NoCutoff, 'reaction-field': app.CutoffPeriodic, 'pme': app.PME}
system = top.createSystem(methods[method], float(cutoff), rigidWater=False, ewaldErrorTolerance=1e-6)
for force in system.getForces():
    if isinstance(force, mm.NonbondedForce): force.setUseDispersionCorrection(False)
context = mm.Context(system, mm.VerletIntegrator(0.001), mm.Platform.getPlatformByName('Reference'))
context.setPositions(gro.positions)
print(context.getState(getEnergy=True).getPotentialEnergy()._value)
`;

type Case = [name: string, load: () => Promise<LoadedSystem> | LoadedSystem, settings: Partial<Settings>];

const CONVERGED = { ewaldTolerance: 1e-6, dispersionCorrection: false };
const amber = (stem: string) => () => openWith(amberFixture(stem));
const toy = () => openWith(fixtures('gromacs', 'toy.itp', 'toy.top', 'toy.gro'), { flexibleWater: true });
const corpus = (name: string) => () => openWith(readCorpusCase(name).files, { flexibleWater: true });

/** What OpenMM's reader of GROMACS files can take: no virtual sites, no restraints, no table of exceptions. */
const PLAIN: Case[] = [
  ['a peptide in vacuum', amber('dipeptide'), {}],
  ['a peptide in water', amber('dipeptide-water'), { ...CONVERGED, pressure: 1, hydrogenMass: 3, timestep: 4 }],
];
const OTHERS: Case[] = [
  ['a restrained peptide', amber('dipeptide-water'), { ...CONVERGED, restrain: 'protein', constraints: 'all-bonds' }],
  ['five-site water', amber('tip5p'), { thermostat: 'none' }],
  ['four-site water', () => buildPreset('water-tip4p'), CONVERGED],
  ['every kind of term', toy, { nonbonded: 'none', flexibleWater: true, constraints: 'none', timestep: 0.5 }],
  ['rigid butane', () => buildPreset('butane'), { dispersionCorrection: false }],
];
const FROM_CORPUS: Case[] = hasCorpus
  ? [
      ['OPLS with geometric mixing', corpus('gmx-opls-trpcage-pme'), { ...CONVERGED, nonbonded: 'reaction-field' }],
      ['a truncated octahedron', corpus('amber-trpzip2-octahedron-pme'), { ...CONVERGED, nonbonded: 'reaction-field' }],
    ]
  : [];

async function exported(target: ExportTarget, [, load, chosen]: Case) {
  const loaded = await load();
  const settings = resolveSettings(loaded, chosen);
  const path = scratchFolder();
  for (const { name, bytes } of exportSystem(target, loaded, settings, loaded.state)) writeFileSync(path(name), bytes);
  return { path, loaded, settings, ours: potentialEnergyOf(await referenceEnergies(loaded, chosen)) };
}

function expectWithin(theirs: number, ours: number, tolerance: number) {
  expect(Math.abs(theirs / ours - 1)).toBeLessThan(tolerance);
}

describe('OpenMM gives the same energy', () => {
  const onlyOpenmm: Case[] = [
    ['implicit solvent', amber('dipeptide'), { implicitSolvent: 'obc2' }],
    ['a dispersion correction', () => buildPreset('argon'), { thermostat: 'langevin' }],
    [
      'restraints, walls and a table of pairs',
      () => randomSystem(1),
      { nonbonded: 'reaction-field', constraints: 'none' },
    ],
  ];
  test.for([...PLAIN, ...OTHERS, ...onlyOpenmm, ...FROM_CORPUS])('from its own files, for %s', async (example) => {
    const { path, ours } = await exported('openmm', example);
    expectWithin(Number(await runPython(FROM_XML, [path()])), ours, 1e-5);
  });

  test.for([...PLAIN, ...FROM_CORPUS])('from the files for GROMACS, for %s', async (example) => {
    const { path, settings, ours } = await exported('gromacs', example);
    expectWithin(Number(await runPython(FROM_GROMACS, [path(), settings.nonbonded, settings.cutoff])), ours, 1e-5);
  });
});

describe('grompp', () => {
  const more: Case[] = [
    ['velocity rescaling', amber('dipeptide-water'), { thermostat: 'v-rescale', pressure: 1 }],
    ['rigid angles', () => buildPreset('decane'), { constraints: 'all-angles' }],
  ];
  test.for([...PLAIN, ...OTHERS, ...FROM_CORPUS, ...more])('accepts %s as run.mdp says to run it', async (example) => {
    const { path, loaded, settings } = await exported('gromacs', example);
    const log = gmx(path(), /gmx (grompp .*) &&/.exec(readFileSync(path('run.mdp'), 'utf8'))?.[1] ?? '');
    const simulation = await createSimulation(
      loaded,
      { ...settings, backend: 'reference' },
      { platform: nodePlatform },
    );
    expect(Number(/degrees of freedom in T-Coupling group \w+ is (\S+)/.exec(log)?.[1])).toBe(
      simulation.degreesOfFreedom,
    );
    simulation.dispose();
  });

  test.for([PLAIN[0], ...OTHERS.slice(1, 4)])('resolves parameters of the same energy for %s', async ([name, load]) => {
    const bare = { nonbonded: 'none', constraints: 'none', flexibleWater: true, timestep: 0.1 } as const;
    const { path, loaded, ours } = await exported('gromacs', [name, load, bare]);
    gmx(path(), 'grompp -f run.mdp -c system.gro -p system.top');
    expectWithin(await energyOfRunInput(path(), loaded.state.positions), ours, 1e-4);
  });
});
