import type { Analysis } from './analysis.ts';

interface AnalysisEntry {
  readonly title: string;
  load(): Promise<Analysis>;
}

/** Every analysis that yields a chart. The app offers those that apply as plots, and a run writes them as CSV. */
export const ANALYSES = {} satisfies Record<string, AnalysisEntry>;

export type AnalysisName = keyof typeof ANALYSES;
