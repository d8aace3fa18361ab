// How long a solvated protein takes from the bytes of its PDB file to a simulation that is ready to step, and how
// that grows with ten copies side by side. Bundle it first, as vite-node slows the loops down:
//   npx vite build -c vite.cli.config.ts --ssr bench/preparation.ts --outDir .cache/bench
//   node .cache/bench/preparation.js [FILE.pdb]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodePlatform } from '../src/cli/node-platform.ts';
import { openExperiment } from '../src/experiment/assemble.ts';
import { filesExperiment } from '../src/experiment/experiment.ts';
import type { InputFile } from '../src/formats/input-file.ts';
import { decodeText, splitLines } from '../src/formats/text.ts';
import { unpackFiles } from '../src/formats/unpack.ts';
import { median } from '../src/math/statistics.ts';
import { CORPUS } from '../src/testing/corpus.ts';

const DHFR = join(CORPUS, 'pdb-dhfr-amber14-pme', '5dfr_solv-cube_equil.pdb.gz');
/** Copies along x and y. */
const REPEATS = [5, 2];
const ROUNDS = 3;

/** The PDB file of a rectangular box, repeated. Serial and residue numbers repeat too, as if they had wrapped. */
function repeated(file: InputFile): InputFile {
  const lines = splitLines(decodeText(file));
  const cell = lines.find((line) => line.startsWith('CRYST1'));
  if (!cell) throw new Error(`${file.name} has no box`);
  const edges = [Number(cell.slice(6, 15)), Number(cell.slice(15, 24))];
  const field = (value: number, width: number): string => value.toFixed(3).padStart(width);
  const atoms = lines.filter((line) => /^(ATOM|HETATM)/.test(line));
  const copies = Array.from({ length: REPEATS[0] * REPEATS[1] }, (_, n) => {
    const [dx, dy] = [(n % REPEATS[0]) * edges[0], Math.floor(n / REPEATS[0]) * edges[1]];
    const moved = (line: string): string =>
      field(Number(line.slice(30, 38)) + dx, 8) + field(Number(line.slice(38, 46)) + dy, 8);
    return atoms.map((line) => line.slice(0, 30) + moved(line) + line.slice(46)).join('\n');
  });
  const wider = `CRYST1${edges.map((edge, axis) => field(edge * REPEATS[axis], 9)).join('')}${cell.slice(24)}`;
  return { name: 'repeated.pdb', bytes: Buffer.from(`${wider}\n${copies.join('\nTER\n')}\nEND\n`) };
}

interface Timing {
  readonly atoms: number;
  readonly seconds: number;
  /** Of all threads; other work on the machine hardly changes it. */
  readonly cpuSeconds: number;
}

async function timeToReady(file: InputFile): Promise<Timing> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const { simulation } = await openExperiment(filesExperiment([file]), { platform: nodePlatform });
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(usage);
  simulation.dispose();
  return { atoms: simulation.topology.atomCount, seconds, cpuSeconds: (user + system) / 1e6 };
}

async function medianTimeToReady(file: InputFile): Promise<Timing> {
  const rounds: Timing[] = [];
  while (rounds.length < ROUNDS) rounds.push(await timeToReady(file));
  const middle = (key: keyof Timing): number => median(rounds.map((round) => round[key]));
  return { atoms: middle('atoms'), seconds: middle('seconds'), cpuSeconds: middle('cpuSeconds') };
}

const path = process.argv[2] ?? DHFR;
const [small] = unpackFiles([{ name: path, bytes: readFileSync(path) }]);
const cold = await timeToReady(small);
const warm = await medianTimeToReady(small);
const tenfold = await medianTimeToReady(repeated(small));

for (const [label, { atoms, seconds, cpuSeconds }] of Object.entries({ cold, warm, tenfold })) {
  console.log(`${label.padEnd(8)} ${atoms} atoms: ${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s of CPU`);
}
const ratio = (key: keyof Timing): string => (tenfold[key] / warm[key]).toFixed(1);
console.log(`Ten times the atoms take ${ratio('seconds')} times as long, and ${ratio('cpuSeconds')} times the CPU.`);
