import { movesBeads } from '../dynamics/parameters.ts';
import type { Analysis } from './analysis.ts';

interface AnalysisEntry {
  readonly title: string;
  load(): Promise<Analysis>;
}

/** Chains of beads neither meet nor diffuse, and most have no thermal velocities. */
function withoutBeads(analysis: Analysis): Analysis {
  return (subject) => (movesBeads(subject.settings) ? undefined : analysis(subject));
}

/** Every analysis that yields a chart. The app offers those that apply as plots, and a run writes them as CSV. */
export const ANALYSES = {
  'kinetic-energy': {
    title: 'Kinetic energy distribution',
    load: async () => withoutBeads((await import('./kinetic-distribution.ts')).kineticDistribution),
  },
  speeds: {
    title: 'Speed distribution',
    load: async () => withoutBeads((await import('./speed-distribution.ts')).speedDistribution),
  },
  'radial-distribution': {
    title: 'Radial distribution function',
    load: async () => withoutBeads((await import('./radial-distribution.ts')).radialDistribution),
  },
  diffusion: {
    title: 'Mean-square displacement',
    load: async () => withoutBeads((await import('./mean-square-displacement.ts')).meanSquareDisplacement),
  },
  'phase-portrait': { title: 'Phase portrait', load: async () => (await import('./phase-portrait.ts')).phasePortrait },
  'dihedral-histogram': {
    title: 'Dihedral angles',
    load: async () => withoutBeads((await import('./dihedral-histogram.ts')).dihedralHistogram),
  },
  ramachandran: { title: 'Ramachandran plot', load: async () => (await import('./ramachandran.ts')).ramachandran },
  'joint-angles': {
    title: 'Angles between rods',
    load: async () => (await import('./bead-statistics.ts')).jointAngles,
  },
  'chain-extension': {
    title: 'End-to-end distribution',
    load: async () => (await import('./bead-statistics.ts')).chainExtension,
  },
} satisfies Record<string, AnalysisEntry>;

export type AnalysisName = keyof typeof ANALYSES;
