import { InputError } from '../model/errors.ts';
import type { Lesson, LessonSummary, ThemeName } from './lesson.ts';

interface CatalogEntry extends LessonSummary {
  load(): Promise<{ readonly lesson: Lesson }>;
}

/** The parts of the course, in order. */
export const THEMES: Readonly<Record<ThemeName, { readonly title: string; readonly introduction: string }>> = {
  opening: {
    title: 'Start here',
    introduction: 'Three short lessons on what a simulation is. They need no more than Newton’s laws.',
  },
  constraints: {
    title: 'Constraints in Cartesian coordinates',
    introduction: 'Freeze the fastest vibrations and the steps can be longer. Here the atoms keep their x, y and z.',
  },
  internal: {
    title: 'Internal coordinates',
    introduction: 'Describe a molecule by its angles, and what is frozen need never be computed.',
  },
  ensembles: {
    title: 'Temperature and pressure',
    introduction: 'How to couple a few hundred molecules to a bath, and what goes wrong if it is done carelessly.',
  },
  flow: {
    title: 'Polymers in flow',
    introduction: 'Chains of beads and rods, kicked by a solvent and stretched by its flow.',
  },
  equilibria: {
    title: 'Chemical equilibria',
    introduction: 'No motion at all: where a mixture of reactions comes to rest.',
  },
};

/** Every lesson, in the order of the course. */
export const LESSONS: readonly CatalogEntry[] = [
  {
    id: 'time-step',
    theme: 'opening',
    title: 'How long a step can be',
    question: 'Why does a simulation blow up?',
    paper: 'Verlet integration',
    load: () => import('./time-step/lesson.ts'),
  },
  {
    id: 'melting-argon',
    theme: 'opening',
    title: 'Melting argon',
    question: 'What changes when a crystal melts?',
    paper: 'The Lennard-Jones liquid',
    load: () => import('./melting-argon/lesson.ts'),
  },
  {
    id: 'protein-in-water',
    theme: 'opening',
    title: 'A protein in water',
    question: 'Is a folded protein a solid or a liquid?',
    paper: 'Equipartition',
    load: () => import('./protein-in-water/lesson.ts'),
  },
  {
    id: 'shake',
    theme: 'constraints',
    title: 'Rods in place of springs',
    question: 'How can bonds be kept rigid without leaving x, y and z?',
    paper: 'Ryckaert, Ciccotti and Berendsen 1977',
    load: () => import('./shake/lesson.ts'),
  },
  {
    id: 'settle',
    theme: 'constraints',
    title: 'Rigid water in one stroke',
    question: 'Can a water molecule be put back into shape without iterating?',
    paper: 'Miyamoto and Kollman 1992',
    load: () => import('./settle/lesson.ts'),
  },
  {
    id: 'adjust',
    theme: 'constraints',
    title: 'A square root that pays',
    question: 'Does it matter how a constraint is written down?',
    paper: 'Memon, Hockney and Mitra 1981',
    load: () => import('./adjust/lesson.ts'),
  },
  {
    id: 'constraint-force',
    theme: 'constraints',
    title: 'The force in every rod',
    question: 'Does it matter in which order bonds are mended?',
    paper: 'Lambrakos, Boris, Oran, Chandrasekhar and Nagumo 1988',
    load: () => import('./constraint-force/lesson.ts'),
  },
  {
    id: 'linear-molecules',
    theme: 'constraints',
    title: 'Keeping a molecule straight',
    question: 'Why can rods not hold carbon dioxide in line?',
    paper: 'Tapia-McLung and Grønbech-Jensen 2004',
    load: () => import('./linear-molecules/lesson.ts'),
  },
  {
    id: 'm-rattle',
    theme: 'constraints',
    title: 'Rigid without a single rod',
    question: 'Can a body be held rigid without naming one constraint?',
    paper: 'Chen 2007',
    load: () => import('./m-rattle/lesson.ts'),
  },
  {
    id: 'shape',
    theme: 'constraints',
    title: 'Freeze any part',
    question: 'What does it cost to make half a protein rigid?',
    paper: 'Tao, Wu and Brooks 2012',
    load: () => import('./shape/lesson.ts'),
  },
  {
    id: 'articulated-body',
    theme: 'internal',
    title: 'A molecule as a robot arm',
    question: 'Can thousands of coupled hinges be solved in one pass?',
    paper: 'Jain, Vaidehi and Rodriguez 1993',
    load: () => import('./articulated-body/lesson.ts'),
  },
  {
    id: 'fixman',
    theme: 'internal',
    title: 'A rod is not a stiff spring',
    question: 'Does freezing bonds and angles change which shapes occur?',
    paper: 'Jain 1997',
    load: () => import('./fixman/lesson.ts'),
  },
  {
    id: 'quasi-hamiltonian',
    theme: 'internal',
    title: 'Long steps for a protein',
    question: 'What limits the time step once all vibrations are gone?',
    paper: 'Mazur 1997',
    paperProtein: '1PGB',
    load: () => import('./quasi-hamiltonian/lesson.ts'),
  },
  {
    id: 'b-matrix',
    theme: 'internal',
    title: 'Dynamics in a Z-matrix',
    question: 'Can internal coordinates do without inverting a mass matrix?',
    paper: 'Lee, Palmo and Krimm 2001',
    load: () => import('./b-matrix/lesson.ts'),
  },
  {
    id: 'unres',
    theme: 'internal',
    title: 'Two beads to a residue',
    question: 'How little of a protein is enough to make a helix?',
    paper: 'Khalili, Liwo, Rakowski, Grochowski and Scheraga 2005',
    load: () => import('./unres/lesson.ts'),
  },
  {
    id: 'thermostats',
    theme: 'ensembles',
    title: 'What a thermostat must do',
    question: 'Is it enough to get the average temperature right?',
    paper: 'Nosé, Hoover, Martyna, Tuckerman and others, from lecture notes',
    load: () => import('./thermostats/lesson.ts'),
  },
  {
    id: 'trotter-npt',
    theme: 'ensembles',
    title: 'Constant pressure, one solve',
    question: 'Must the constraints be solved twice in every step?',
    paper: 'Marry and Ciccotti 2007',
    load: () => import('./trotter-npt/lesson.ts'),
  },
  {
    id: 'impulsive-thermostats',
    theme: 'ensembles',
    title: 'Kicks that run cold',
    question: 'Why do random kicks fail to warm a rigid molecule?',
    paper: 'Peters, Goga and Berendsen 2014',
    load: () => import('./impulsive-thermostats/lesson.ts'),
  },
  {
    id: 'stochastic-phase-space',
    theme: 'ensembles',
    title: 'Long steps through a melt',
    question: 'What does a very long time step get wrong?',
    paper: 'Paul and Yoon 1995',
    load: () => import('./stochastic-phase-space/lesson.ts'),
  },
  {
    id: 'metric-force',
    theme: 'flow',
    title: 'Polymers on rods',
    question: 'Is a freely jointed chain really a random walk?',
    paper: 'Pasquali and Morse 2002',
    load: () => import('./metric-force/lesson.ts'),
  },
  {
    id: 'falco',
    theme: 'flow',
    title: 'DNA in a flow',
    question: 'What if a rod swings too far in one step?',
    paper: 'Benke, Shapiro and Drikakis 2008',
    load: () => import('./falco/lesson.ts'),
  },
  {
    id: 'equilibria',
    theme: 'equilibria',
    title: 'Every equilibrium at once',
    question: 'Can one method solve any mixture of acids, complexes and solids?',
    paper: 'Kostrowicki and Liwo 1983',
    load: () => import('./equilibria/lesson.ts'),
  },
];

export async function loadLesson(id: string): Promise<LessonSummary & Lesson> {
  const entry = LESSONS.find((lesson) => lesson.id === id);
  if (!entry)
    throw new InputError(`There is no lesson "${id}". Choose from ${LESSONS.map((lesson) => lesson.id).join(', ')}.`);
  const { load, ...summary } = entry;
  return { ...summary, ...(await load()).lesson };
}
