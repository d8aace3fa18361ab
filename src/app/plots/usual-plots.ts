import type { AnalysisName } from '../../analysis/catalog.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { TimePlotName } from './time-plots.ts';

export type PlotName = TimePlotName | AnalysisName;

const IN_ANGLES: readonly PlotName[] = ['energy', 'temperature', 'dihedral-histogram', 'ramachandran'];

const BY_DYNAMICS: Readonly<Record<Settings['dynamics'], readonly PlotName[]>> = {
  cartesian: ['energy', 'temperature', 'constraintError'],
  torsion: IN_ANGLES,
  'b-matrix': IN_ANGLES,
  unres: ['energy', 'radiusOfGyration', 'helixFraction'],
  'bead-rod': ['joint-angles', 'chain-extension', 'endToEnd'],
  flow: ['endToEnd', 'constraintError', 'constraintIterations'],
};

/** The plots that a run opens with outside a lesson, as far as they apply to it. */
export function usualPlots({ dynamics }: Settings): readonly PlotName[] {
  return BY_DYNAMICS[dynamics];
}
