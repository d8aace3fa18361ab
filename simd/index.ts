// What the host calls. src/backends/simd/kernels.ts gives the same list its TypeScript types.

export { createAtoms } from './atoms';
export { findChainFactors, polarize } from './born/polarize';
export { pushByRadii } from './born/push-by-radii';
export { findBornRadii, sumDescreening } from './born/radii';
export { createSolvent } from './born/solvent';
export { measureCell, setBox } from './cell';
export { collectForces } from './collect-forces';
export { listEveryPair } from './list/every-pair';
export { createGrid, sortAtoms } from './list/grid';
export { growLists } from './list/runs';
export { searchPairs } from './list/search';
export { usefulPairShare } from './list/useful-share';
export { largestMove, loadPositions } from './load-positions';
export { allocate } from './memory';
export { computePairs, createPairs, setWantsTally } from './pairs';
export { createParts, pairEnergy, pairVirial, solvationEnergy } from './parts';
export { transformLine } from './pme/fft';
export { gatherMeshForces } from './pme/gather';
export { createAxis, createMesh, meshEnergy, meshVirial, setInverseBox } from './pme/mesh';
export { transformBack } from './pme/planes';
export { solveMesh } from './pme/solve';
export { spreadAndTransform } from './pme/spread';
