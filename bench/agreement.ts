// The table of force errors against OpenMM in docs/validation.md, from the corpus at HOLONOME_CORPUS. Bundle it first:
//   npx vite build -c vite.cli.config.ts --ssr bench/agreement.ts --outDir .cache/bench
//   node .cache/bench/agreement.js
import { filesExperiment } from '../src/experiment/experiment.ts';
import { loadSystem } from '../src/experiment/load-system.ts';
import { potentialEnergyOf } from '../src/forces/forces.ts';
import { FAST_BACKENDS, singlePointOf } from '../src/testing/backends.ts';
import { corpusCaseNames, readCorpusCase } from '../src/testing/corpus.ts';
import { corpusForceErrors } from '../src/testing/force-errors.ts';

console.log(
  `| Case | Atoms | Energy, \`reference\` | RMS force, \`reference\` | Median force, \`simd\` | \`webgpu\` |`,
);
console.log(`| --- |${' --: |'.repeat(5)}`);
for (const name of corpusCaseNames()) {
  const { files, settings, expected } = readCorpusCase(name);
  const loaded = await loadSystem(filesExperiment(files, { ...settings, flexibleWater: true }));
  const { tally, forces } = await singlePointOf(loaded, { ...settings, ewaldTolerance: 1e-6 });
  const errors = [
    Math.abs(potentialEnergyOf(tally) / expected.energyKjMol.total - 1),
    corpusForceErrors(forces, expected).rms,
  ];
  for (const backend of FAST_BACKENDS) {
    const fast = await singlePointOf(loaded, { ...settings, backend, ewaldTolerance: 1e-5 });
    errors.push(corpusForceErrors(fast.forces, expected).median);
  }
  const cells = [`\`${name}\``, expected.atoms.toLocaleString('en'), ...errors.map((error) => error.toExponential(1))];
  console.log(`| ${cells.join(' | ')} |`);
}
process.exit(0);
