import type { Analysis } from './analysis.ts';

interface AnalysisEntry {
  readonly title: string;
  load(): Promise<Analysis>;
}

/** Every analysis that yields a chart. The app offers those that apply as plots, and a run writes them as CSV. */
export const ANALYSES = {
  'kinetic-energy': {
    title: 'Kinetic energy distribution',
    load: async () => (await import('./kinetic-distribution.ts')).kineticDistribution,
  },
  speeds: {
    title: 'Speed distribution',
    load: async () => (await import('./speed-distribution.ts')).speedDistribution,
  },
  'radial-distribution': {
    title: 'Radial distribution function',
    load: async () => (await import('./radial-distribution.ts')).radialDistribution,
  },
  diffusion: {
    title: 'Mean-square displacement',
    load: async () => (await import('./mean-square-displacement.ts')).meanSquareDisplacement,
  },
  'phase-portrait': { title: 'Phase portrait', load: async () => (await import('./phase-portrait.ts')).phasePortrait },
  'dihedral-histogram': {
    title: 'Dihedral angles',
    load: async () => (await import('./dihedral-histogram.ts')).dihedralHistogram,
  },
  ramachandran: { title: 'Ramachandran plot', load: async () => (await import('./ramachandran.ts')).ramachandran },
} satisfies Record<string, AnalysisEntry>;

export type AnalysisName = keyof typeof ANALYSES;
