// Heats liquid argon at constant pressure and prints how it expands. Run with: node examples/heat-argon.mjs
import { load, simulate } from 'holonome';

const argon = await load({ preset: 'argon' });
const run = await simulate(argon, { pressure: 50, compressibility: 2e-4, friction: 5 });

for (const temperature of [90, 105, 120]) {
  run.change({ temperature });
  await run.advance(500);
  const sample = await run.sample();
  console.log(`${sample.temperature.toFixed(0)} K: ${sample.density?.toFixed(3)} g/cm³`);
}
run.dispose();
