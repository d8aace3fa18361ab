import { createReferenceForces } from '../forces/reference-forces.ts';
import type { Backend } from './backend.ts';

export const referenceBackend: Backend = {
  name: 'reference',
  createForces: async (system, state, model) => createReferenceForces(system, state.box, model),
};
