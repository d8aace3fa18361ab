import type { Run } from '../run/run.ts';
import type { MoleculeView } from './molecule-view.ts';

/** The view that shows each run, for whoever wants a picture of it. */
export const viewsOfRuns = new WeakMap<Run, MoleculeView>();
