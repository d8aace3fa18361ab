import { addScaled } from '../../math/arrays.ts';
import { gaussian3At, hashCounter, Stream } from '../../math/random.ts';
import {
  type Ensemble,
  type EnsembleShape,
  LARGEST_STRETCH,
  MOST_ITERATIONS,
  type RodState,
  type StepRule,
} from './ensemble.ts';
import { Metric } from './metric.ts';

const LENGTH_TOLERANCE = 1e-10;
/** Turns a random word, counted from the middle of its range, into a uniform number of variance one. */
const UNIFORM_SCALE = Math.sqrt(12) / 2 ** 32;
const MIDDLE_WORD = 2 ** 31 - 0.5;

/** Steps one chain after the other in double precision. shaders/bead-rod/ does the same for all at once. */
export class HostEnsemble implements Ensemble {
  readonly backend = 'reference';
  private readonly state: RodState;
  private readonly chains: readonly RodState[];
  private readonly metric: Metric;
  private readonly rootWeights: Float64Array;
  private readonly kicks: Float64Array;
  private readonly changes: Float64Array;
  private readonly trial: Float64Array;
  private readonly stretches: Float64Array;
  private readonly words = new Uint32Array(4);
  private readonly random = new Float64Array(3);

  constructor(private readonly shape: EnsembleShape) {
    this.metric = new Metric(shape.weights);
    const size = 3 * this.metric.rodCount;
    this.state = { rods: new Float64Array(shape.chains * size), rates: new Float64Array(shape.chains * size) };
    this.chains = Array.from({ length: shape.chains }, (_, chain) => ({
      rods: this.state.rods.subarray(chain * size, (chain + 1) * size),
      rates: this.state.rates.subarray(chain * size, (chain + 1) * size),
    }));
    this.rootWeights = shape.weights.map(Math.sqrt);
    this.kicks = new Float64Array(size);
    this.changes = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.stretches = new Float64Array(size / 3);
  }

  async advance(rule: StepRule, firstStep: number, steps: number): Promise<number | undefined> {
    for (const [chain, state] of this.chains.entries()) {
      this.metric.factor(state.rods);
      for (let step = firstStep; step < firstStep + steps; step++) {
        this.drawKicks(rule, step, chain);
        const held = this.shape.inertia ? this.langevinStep(rule, state) : this.midStep(rule, state.rods);
        if (!held) return chain;
      }
    }
    return undefined;
  }

  async read(): Promise<RodState> {
    return { rods: this.state.rods.slice(), rates: this.state.rates.slice() };
  }

  write({ rods, rates }: RodState): void {
    this.state.rods.set(rods);
    this.state.rates.set(rates);
  }

  dispose(): void {}

  /** Fixman's mid-step: the same random forces act again on the chain as it is halfway. */
  private midStep(rule: StepRule, rods: Float64Array): boolean {
    const { metric, trial, changes } = this;
    metric.project(rods, this.kicks);
    this.findDisplacements(rule, rods);
    turn(rods, 1 / 2, changes, trial);
    metric.factor(trial);
    this.findDisplacements(rule, trial);
    const stretch = turn(rods, 1, changes, rods);
    metric.factor(rods);
    return stretch < LARGEST_STRETCH;
  }

  private findDisplacements(rule: StepRule, rods: Float64Array): void {
    addFlow(rule, rods, this.kicks, this.changes);
    this.metric.addForces(rods, rule.stiffness, rule.metricForce, rule.drive, this.changes);
    this.metric.project(rods, this.changes);
  }

  /** Friction and noise for a whole step, then RATTLE. */
  private langevinStep(rule: StepRule, { rods, rates }: RodState): boolean {
    const { metric } = this;
    addScaled(this.kicks, rule.decay, rates);
    addFlow(rule, rods, this.kicks, rates);
    metric.addForces(rods, rule.stiffness, rule.metricForce, rule.drive, rates);
    if (!this.aimAtLengths(rule.timestep, rods, rates)) return false;
    turn(rods, rule.timestep, rates, rods);
    metric.factor(rods);
    metric.addForces(rods, rule.stiffness, rule.metricForce, rule.drive, rates);
    metric.project(rods, rates);
    return true;
  }

  /** Adds the tensions with which the rods end the step at their proper length: Newton's method, with G kept. */
  private aimAtLengths(timestep: number, rods: Float64Array, rates: Float64Array): boolean {
    const { stretches } = this;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      let largest = 0;
      for (let i = 0, n = 0; i < stretches.length; i++, n += 3) {
        const x = rods[n] + timestep * rates[n];
        const y = rods[n + 1] + timestep * rates[n + 1];
        const z = rods[n + 2] + timestep * rates[n + 2];
        const error = (x * x + y * y + z * z - 1) / 2;
        largest = Math.max(largest, Math.abs(error));
        stretches[i] = error / timestep;
      }
      if (largest < LENGTH_TOLERANCE) return true;
      this.metric.shorten(rods, stretches, rates);
    }
    return false;
  }

  /** What the random forces on its two beads do to each rod. */
  private drawKicks({ seed, noise }: StepRule, step: number, chain: number): void {
    const { kicks, random, rootWeights } = this;
    const beads = rootWeights.length;
    for (let bead = 0; bead < beads; bead++) {
      this.drawRandom(seed, step, chain * beads + bead);
      for (let axis = 0, n = 3 * bead; axis < 3; axis++, n++) {
        const kick = noise * rootWeights[bead] * random[axis];
        if (bead > 0) kicks[n - 3] += kick;
        if (bead < beads - 1) kicks[n] = -kick;
      }
    }
  }

  /** Brownian steps need only the right variance, and take uniform numbers as in the paper. */
  private drawRandom(seed: number, step: number, index: number): void {
    if (this.shape.inertia) {
      gaussian3At(seed, Stream.thermostat, step, index, this.random);
      return;
    }
    hashCounter(seed, Stream.thermostat, step, index, this.words);
    for (let axis = 0; axis < 3; axis++) this.random[axis] = (this.words[axis] - MIDDLE_WORD) * UNIFORM_SCALE;
  }
}

/** sum = base + what the flow does to the rods. */
function addFlow({ stretch, shear }: StepRule, rods: Float64Array, base: Float64Array, sum: Float64Array): void {
  for (let n = 0; n < rods.length; n += 3) {
    sum[n] = base[n] + stretch[0] * rods[n] + shear * rods[n + 1];
    sum[n + 1] = base[n + 1] + stretch[1] * rods[n + 1];
    sum[n + 2] = base[n + 2] + stretch[2] * rods[n + 2];
  }
}

/** Points `turned` along rods + factor * changes. Returns the largest error of length that this took out. */
function turn(rods: Float64Array, factor: number, changes: Float64Array, turned: Float64Array): number {
  let largest = 0;
  for (let n = 0; n < rods.length; n += 3) {
    const x = rods[n] + factor * changes[n];
    const y = rods[n + 1] + factor * changes[n + 1];
    const z = rods[n + 2] + factor * changes[n + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    const inverse = 1 / length;
    largest = Math.max(largest, Math.abs(length - 1));
    turned[n] = x * inverse;
    turned[n + 1] = y * inverse;
    turned[n + 2] = z * inverse;
  }
  return largest;
}
