// Holonome's speed as ratios to other programs, all measured in this one run: see docs/performance.md.
//   npm run bench:peers [-- PART...]

import { againstChromium } from './peers/chromium.ts';
import { type Comparison, formatComparisons } from './peers/comparison.ts';
import { gpuFigures } from './peers/gpu.ts';
import { againstLammps, againstLammpsJs } from './peers/lammps.ts';
import { onOneCore } from './peers/one-core.ts';
import { againstOpenMm } from './peers/openmm.ts';
import { scaling } from './peers/scaling.ts';

const PARTS: Readonly<Record<string, () => AsyncGenerator<Comparison>>> = {
  openmm: againstOpenMm,
  lammps: againstLammps,
  'lammps.js': againstLammpsJs,
  'one-core': onOneCore,
  chromium: againstChromium,
  scaling: () => scaling('simd'),
  webgpu: gpuFigures,
  'webgpu-scaling': () => scaling('webgpu'),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const comparisons: Comparison[] = [];
for (const part of wanted) {
  try {
    for await (const comparison of PARTS[part]()) {
      console.error(`Measured: ${comparison.what} (${comparison.unit})`);
      comparisons.push(comparison);
    }
  } catch (error) {
    console.error(`The part "${part}" could not be measured: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
console.log(formatComparisons(comparisons));
