import { InputError } from '../../model/errors.ts';
import type { JobKernels } from './job-board.ts';

/** A place in WebAssembly memory, in bytes. */
export type Address = number;

/** The exports of simd/index.ts, where they are documented. WebAssembly returns a truth value as 0 or 1. */
export interface Kernels extends JobKernels {
  allocate(bytes: number): Address;
  createAtoms(
    count: number,
    spareClusters: number,
    positions: Address,
    forces: Address,
    charges: Address,
    types: Address,
    exclusionStarts: Address,
    excluded: Address,
  ): void;
  createParts(count: number): void;

  setBox(ax: number, bx: number, by: number, cx: number, cy: number, cz: number): void;
  measureCell(): 0 | 1;
  createGrid(range: number, mostColumns: number, threads: number): void;
  sortAtoms(): void;
  growLists(): 0 | 1;
  largestMove(): number;
  listEveryPair(): void;
  usefulPairShare(cutoff: number): number;

  createPairs(
    cutoff: number,
    law: number,
    energyTerms: Address,
    forceTerms: Address,
    typeCount: number,
    table: Address,
    hasLennardJones: Address,
  ): void;
  setWantsTally(wanted: boolean): void;
  pairEnergy(): number;
  pairVirial(): number;

  createAxis(size: number, roots: Address, sharpening: Address): Address;
  createMesh(
    a: Address,
    b: Address,
    c: Address,
    order: number,
    splines: Address,
    alpha: number,
    slabs: number,
    threads: number,
  ): void;
  setInverseBox(aX: number, aY: number, aZ: number, bY: number, bZ: number, cZ: number): void;
  transformLine(axis: Address, line: Address, spare: Address): Address;
  meshEnergy(): number;
  meshVirial(): number;

  createSolvent(constants: Address, alpha: number, beta: number, gamma: number, screening: number): void;
  solvationEnergy(): number;
}

type Build = () => Promise<{ default: string }>;

/** Best first. Fused multiply-add is part of relaxed SIMD, which not every engine has. */
const BUILDS: Record<'sharedMemory' | 'privateMemory', readonly Build[]> = {
  sharedMemory: [() => import('virtual:simd-kernels/shared-fused'), () => import('virtual:simd-kernels/shared')],
  privateMemory: [() => import('virtual:simd-kernels/fused'), () => import('virtual:simd-kernels/plain')],
};

const compiled: Partial<Record<keyof typeof BUILDS, WebAssembly.Module>> = {};

/** The best build that this engine accepts, compiled once. */
export async function loadKernels(shared: boolean): Promise<WebAssembly.Module> {
  const memory = shared ? 'sharedMemory' : 'privateMemory';
  compiled[memory] ??= await compileFirstValid(BUILDS[memory]);
  return compiled[memory];
}

async function compileFirstValid(builds: readonly Build[]): Promise<WebAssembly.Module> {
  for (const load of builds) {
    const bytes = Uint8Array.from(atob((await load()).default), (letter) => letter.charCodeAt(0));
    if (WebAssembly.validate(bytes)) return WebAssembly.compile(bytes);
  }
  throw new InputError('This browser has no WebAssembly SIMD. Choose the reference back end.');
}
