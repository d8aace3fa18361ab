// One acceleration solve on a chain of 1,000 hinges, from coordinates to accelerations, beside Simbody's on the same
// chain; and what the Fixman torque adds. Needs g++ and Simbody (Debian: libsimbody-dev). Bundle it first:
//   npx vite build -c vite.cli.config.ts --ssr bench/articulated.ts --outDir .cache/bench
//   node .cache/bench/articulated.js
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { AccelerationSolver } from '../src/dynamics/articulated/accelerations.ts';
import { FixmanGradient } from '../src/dynamics/articulated/fixman.ts';
import { type SampleTree, sampleChain } from '../src/lessons/articulated-body/sample-trees.ts';
import { largestDifference } from '../src/math/arrays.ts';
import { median } from '../src/math/statistics.ts';

const HINGES = 1000;
const BASE_LINKS = 6;
const ROUNDS = 21;
const SOLVES_A_ROUND = 50;
const SOURCE = 'bench/simbody-chain.cpp';
const PROGRAM = '.cache/simbody-chain';

function compilePeer(): void {
  if ((statSync(PROGRAM, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(SOURCE).mtimeMs) return;
  mkdirSync('.cache', { recursive: true });
  // Debian builds the library without NDEBUG, and the layout of its State depends on that.
  const flags = '-O2 -isystem /usr/include/simbody -lSimTKsimbody -lSimTKmath -lSimTKcommon'.split(' ');
  execFileSync('g++', [SOURCE, '-o', PROGRAM, ...flags], { stdio: 'inherit' });
}

/** The input that the peer's source describes. */
function describeChain({ tree, coordinates, rates, hingeForces }: SampleTree): string {
  const links = [...tree.parents.keys()];
  const rowOf = (array: Float64Array, width: number, link: number): number[] => [
    ...array.subarray(width * link, width * (link + 1)),
  ];
  const clusters = links
    .slice(BASE_LINKS - 1)
    .flatMap((link) => [
      ...rowOf(tree.pivotOffsets, 3, link),
      ...rowOf(tree.axes, 3, link),
      tree.masses[link],
      ...rowOf(tree.centreOffsets, 3, link),
      ...rowOf(tree.centralInertias, 9, link),
    ]);
  const loads = links.slice(BASE_LINKS).flatMap((link) => [coordinates[link], rates[link], hingeForces[link]]);
  return [HINGES, ...clusters, ...loads].join(' ');
}

/** Milliseconds of processor time for one call. */
function processorTime(work: () => void): number {
  const start = process.cpuUsage();
  for (let n = 0; n < SOLVES_A_ROUND; n++) work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / SOLVES_A_ROUND;
}

compilePeer();
const peer = spawn(PROGRAM, { stdio: ['pipe', 'pipe', 'inherit'] });
const replies = createInterface(peer.stdout)[Symbol.asyncIterator]();
async function askPeer(question: string | number): Promise<number[]> {
  peer.stdin.write(`${question}\n`);
  const { value, done } = await replies.next();
  if (done) throw new Error(`${PROGRAM} stopped early`);
  return value.trim().split(' ').map(Number);
}

const chain = sampleChain(HINGES);
chain.clusterForces.fill(0);
for (const array of [chain.coordinates, chain.rates, chain.hingeForces]) array.fill(0, 0, BASE_LINKS);
const solver = new AccelerationSolver(chain.tree);
const fixman = new FixmanGradient(solver.riccati);
const [accelerations, gradient] = [chain.rates.slice(), chain.rates.slice()];
const solve = (): void => solver.solve(chain, accelerations);

solve();
const theirs = await askPeer(describeChain(chain));
const difference = largestDifference(accelerations.subarray(BASE_LINKS), theirs) / Math.max(...theirs.map(Math.abs));

const rounds: { ours: number; torque: number; simbody: number }[] = [];
while (rounds.length < ROUNDS) {
  const [simbody] = await askPeer(SOLVES_A_ROUND);
  rounds.push({ simbody, ours: processorTime(solve), torque: processorTime(() => fixman.compute(gradient)) });
}
peer.stdin.end();

const typical = (measure: (round: (typeof rounds)[number]) => number): string =>
  median(rounds.map(measure)).toPrecision(3);
console.log(
  `${HINGES} hinges; the accelerations differ from Simbody's by ${difference.toExponential(1)} of the largest`,
);
console.log(`Holonome ${typical(({ ours }) => ours)} ms, Simbody ${typical(({ simbody }) => simbody)} ms`);
console.log(`Simbody takes ${typical(({ simbody, ours }) => simbody / ours)} times as long`);
console.log(`The Fixman torque adds ${typical(({ torque, ours }) => (100 * torque) / ours)} %`);
