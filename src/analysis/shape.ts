import type { Sample } from '../dynamics/sample.ts';
import type { Simulation, Snapshot } from '../dynamics/simulation.ts';
import { SimulationWrapper } from '../dynamics/simulation-wrapper.ts';
import { mean } from '../math/statistics.ts';
import { dihedralOf, distanceBetween, vectorAt } from '../math/vector.ts';
import { Element } from '../model/elements.ts';
import { type Chain, chainsOf } from './chains.ts';
import { superposedRmsd } from './superposition.ts';

/** Adds the shape of the chain molecules, averaged over them, to the samples of any Simulation that has some. */
export function withShapeObservables(simulation: Simulation, masses: Float64Array, start: Float64Array): Simulation {
  const chains = chainsOf(simulation.topology);
  return chains.length > 0 ? new ShapeObserver(simulation, chains, masses, start) : simulation;
}

class ShapeObserver extends SimulationWrapper {
  /** Runs of four atoms along the chains of carbon alone. */
  private readonly torsions: number[][];

  constructor(
    simulation: Simulation,
    private readonly chains: readonly Chain[],
    private readonly masses: Float64Array,
    /** What the RMSD is measured from. */
    private start: Float64Array,
  ) {
    super(simulation);
    const isAlkane = ({ skeleton }: Chain): boolean =>
      skeleton.every((atom) => simulation.topology.elements[atom] === Element.carbon);
    this.torsions = chains
      .filter(isAlkane)
      .flatMap(({ path }) => path.slice(3).map((_, first) => path.slice(first, first + 4)));
  }

  override async sample(): Promise<Sample> {
    const sample = await this.inner.sample();
    const { positions } = await this.inner.readFrame();
    const rootMean = (square: (chain: Chain) => number): number => Math.sqrt(mean(this.chains.map(square)));
    const isTrans = (atoms: readonly number[]): boolean => {
      const [a, b, c, d] = atoms.map((atom) => vectorAt(positions, atom));
      return Math.abs(dihedralOf(a, b, c, d)) > (2 * Math.PI) / 3;
    };
    return {
      ...sample,
      endToEnd: rootMean(({ path }) => distanceBetween(positions, path[0], path[path.length - 1]) ** 2),
      radiusOfGyration: rootMean(({ atoms }) => gyrationSquared(atoms, this.masses, positions)),
      ...(this.hasRmsd && {
        rmsd: rootMean(({ skeleton }) => superposedRmsd(skeleton, this.start, positions) ** 2),
      }),
      ...(this.torsions.length > 0 && {
        transFraction: (100 * this.torsions.filter(isTrans).length) / this.torsions.length,
      }),
    };
  }

  override async snapshot(): Promise<Snapshot> {
    const { state, extras } = await this.inner.snapshot();
    return { state, extras: this.hasRmsd ? { ...extras, rmsdReference: this.start } : extras };
  }

  override async restore(snapshot: Snapshot): Promise<void> {
    await this.inner.restore(snapshot);
    const { rmsdReference } = snapshot.extras;
    if (rmsdReference?.length === this.start.length) this.start = rmsdReference;
  }

  /** Among many like molecules it would say nothing, at some cost. */
  private get hasRmsd(): boolean {
    return this.chains.length <= 8;
  }
}

function gyrationSquared(atoms: Int32Array, masses: Float64Array, positions: Float32Array): number {
  const mass = atoms.reduce((sum: number, atom) => sum + masses[atom], 0);
  let spread = 0;
  for (let axis = 0; axis < 3; axis++) {
    const centre = atoms.reduce((sum: number, atom) => sum + masses[atom] * positions[3 * atom + axis], 0) / mass;
    for (const atom of atoms) spread += masses[atom] * (positions[3 * atom + axis] - centre) ** 2;
  }
  return spread / mass;
}
