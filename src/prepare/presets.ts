import { InputError } from '../model/errors.ts';
import type { SettingValues } from '../model/parameter.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { BEAD_PRESETS } from './bead-presets.ts';
import { UNRES_PRESETS } from './unres-presets.ts';
import type { buildWaterBox } from './water-box.ts';

export interface Preset {
  readonly title: string;
  /** One sentence for the list of systems. */
  readonly description: string;
  /** Imports its builder on demand, so that listing the presets costs nothing. `chosen` are the user's settings. */
  build(task: Task, chosen?: SettingValues): Promise<LoadedSystem>;
}

function suggesting(loaded: LoadedSystem, settings: SettingValues): LoadedSystem {
  return { ...loaded, suggestedSettings: { ...loaded.suggestedSettings, ...settings } };
}

const waterBox: typeof buildWaterBox = async (...box) => (await import('./water-box.ts')).buildWaterBox(...box);

async function alanineDipeptide(solvate: boolean, task: Task): Promise<LoadedSystem> {
  const { buildPeptide } = await import('./peptide.ts');
  const loaded = await buildPeptide('ACE ALA NME', { backbone: { phi: -75, psi: 150 }, solvate }, task);
  return { ...loaded, title: `Alanine dipeptide${solvate ? ' in water' : ''}` };
}

/** Links name these, so a released preset keeps its name, its molecules and its suggested settings. */
export const PRESETS: Readonly<Record<string, Preset>> = {
  water: {
    title: 'Water',
    description: '216 rigid TIP3P molecules in a periodic box, as in the SETTLE paper.',
    build: async () => suggesting(await waterBox('tip3p', 216), { nonbonded: 'reaction-field', friction: 5 }),
  },
  'water-spce': {
    title: 'SPC/E water',
    description: '884 rigid SPC/E molecules with particle-mesh Ewald.',
    build: async () => suggesting(await waterBox('spce', 884), { friction: 5 }),
  },
  'water-tip4p': {
    title: 'Four-site water',
    description: '216 TIP4P-Ew molecules, whose negative charge sits on a massless site.',
    build: async () => suggesting(await waterBox('tip4pew', 216), { friction: 5 }),
  },
  argon: {
    title: 'Liquid argon',
    description: '864 Lennard-Jones atoms at 94 K, the liquid of the first realistic simulation.',
    build: async () => (await import('./argon.ts')).buildArgon(864),
  },
  'argon-crystal': {
    title: 'Argon crystal',
    description: '500 atoms on a face-centred cubic lattice at 40 K, in a box that can swell.',
    async build() {
      const crystal = (await import('./argon.ts')).buildArgon(500, 1.7);
      return suggesting(crystal, { temperature: 40, pressure: 1, compressibility: 1e-4, friction: 2 });
    },
  },
  butane: {
    title: 'Liquid butane',
    description: '64 united-atom molecules with rigid bonds and angles at 200 K, as in the SHAKE paper.',
    async build() {
      const { alkaneMolecule, buildAlkaneLiquid } = await import('./alkanes.ts');
      const liquid = buildAlkaneLiquid('64 butanes', alkaneMolecule(4, { rigidAngles: true }), 64, 0.675);
      return suggesting(liquid, { temperature: 200, timestep: 1.95 });
    },
  },
  'walled-tetramers': {
    title: 'Molecules between walls',
    description: '144 four-atom chains with rigid bonds and angles in a slit 1.2 nm wide.',
    build: async () => (await import('./walled-tetramers.ts')).buildWalledTetramers(),
  },
  oscillator: {
    title: 'Harmonic oscillator',
    description: 'One particle on a spring, the hardest case for a deterministic thermostat.',
    build: async () => (await import('./thermostat-systems.ts')).buildOscillator(),
  },
  'four-butanes': {
    title: 'Four butanes',
    description: 'Four flexible molecules in a small box, free to drift as a whole.',
    async build() {
      const { alkaneMolecule, buildAlkaneLiquid } = await import('./alkanes.ts');
      const fluid = buildAlkaneLiquid('Four butanes', alkaneMolecule(4), 4, 0.4);
      return suggesting(fluid, { constraints: 'none', comRemoval: false, timestep: 4 });
    },
  },
  tridecane: {
    title: 'Tridecane melt',
    description: '60 united-atom chains with rigid bonds at 450 K.',
    build: async () => (await import('./thermostat-systems.ts')).buildTridecaneMelt(),
  },
  'polymer-in-argon': {
    title: 'Polymer in argon',
    description: 'One chain of 2,000 beads on rigid rods among 400 argon atoms.',
    build: async () => (await import('./thermostat-systems.ts')).buildPolymerInArgon(),
  },
  'four-beads': {
    title: 'Four-bead chains',
    description: '64 chains with right angles and no force on their torsion, which do not feel each other.',
    build: async () => (await import('./four-beads.ts')).buildFourBeadGas(64),
  },
  decane: {
    title: 'Decane',
    description: 'One united-atom chain of ten carbons in vacuum.',
    async build() {
      const { alkaneMolecule, buildMolecule } = await import('./alkanes.ts');
      return suggesting(buildMolecule('Decane', alkaneMolecule(10)), { constraints: 'all-bonds', timestep: 4 });
    },
  },
  co2: {
    title: 'Liquid carbon dioxide',
    description: '256 straight, rigid molecules at 250 K, which distances alone cannot hold.',
    build: async () => (await import('./rigid-molecules.ts')).buildCarbonDioxide(256),
  },
  benzene: {
    title: 'Benzene',
    description: 'One flat, rigid molecule tumbling freely in vacuum.',
    build: async () => (await import('./rigid-molecules.ts')).buildBenzenes(1),
  },
  'benzene-cluster': {
    title: 'Benzene cluster',
    description: 'A droplet of 27 rigid molecules in vacuum, as in the M-RATTLE paper.',
    build: async () => (await import('./rigid-molecules.ts')).buildBenzenes(27),
  },
  'rigid-planes': {
    title: 'Peptide with rigid planes',
    description: 'A hairpin of nine residues in implicit water; its rigid peptide planes share their alpha carbons.',
    build: async (task) => (await import('./hairpin.ts')).buildHairpin(task),
  },
  'alanine-dipeptide': {
    title: 'Alanine dipeptide',
    description: 'The smallest model of a protein backbone: 22 atoms with ff14SB, in implicit water.',
    build: async (task) => suggesting(await alanineDipeptide(false, task), { implicitSolvent: 'obc2' }),
  },
  'alanine-dipeptide-water': {
    title: 'Alanine dipeptide in water',
    description: 'The same 22 atoms in a periodic box of TIP3P water, with particle-mesh Ewald.',
    build: (task) => alanineDipeptide(true, task),
  },
  villin: {
    title: 'Villin headpiece',
    description: 'A real protein of three helices and 582 atoms, with ff14SB in implicit water.',
    async build(task) {
      const { buildVillin } = await import('./villin.ts');
      return suggesting(await buildVillin(false, task), { implicitSolvent: 'obc2' });
    },
  },
  'villin-water': {
    title: 'Villin headpiece in water',
    description: 'The same protein among TIP3P waters and two chloride ions, with particle-mesh Ewald.',
    build: async (task) => (await import('./villin.ts')).buildSettledVillin(task),
  },
  ...UNRES_PRESETS,
  ...BEAD_PRESETS,
};

export function buildPreset(name: string, task: Task = {}, chosen: SettingValues = {}): Promise<LoadedSystem> {
  if (!Object.hasOwn(PRESETS, name)) {
    throw new InputError(`There is no preset "${name}". Choose from ${Object.keys(PRESETS).join(', ')}.`);
  }
  return PRESETS[name].build(task, chosen);
}
