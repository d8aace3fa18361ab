import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EXAMPLES } from '../equilibria/examples.ts';
import { cliJson, runCli, scratchFolder } from '../testing/cli.ts';

it('prints the equilibrium of a reaction text', async () => {
  const { stdout } = await runCli('equilibrium', 'src/equilibria/examples/iron-sulfide.txt');
  expect(stdout).toMatch(/^FeOH\+ +7\.2458e-6 +-5\.1399/m);
});

it('fits constants to a table', async () => {
  const data = scratchFolder()('data.csv');
  writeFileSync(data, EXAMPLES.glycine.data.simulate(1).bytes);
  expect(await cliJson('equilibrium', 'src/equilibria/examples/glycine.txt', '--fit', data)).toMatchObject({
    fit: { constants: EXAMPLES.glycine.data.logK.map((logK) => ({ value: expect.closeTo(logK, 1) })) },
  });
});

it('exits with 2 and names the line of a faulty reaction', async () => {
  const file = scratchFolder()('reactions.txt');
  writeFileSync(file, '# acetic acid\nHA = H+ + A  pKa = 4.76\n');
  expect(await runCli('equilibrium', file, '--json')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/reactions.txt, line 2: Charge is not balanced/),
  });
});
