import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readInputs } from '../../cli/read-inputs.ts';
import { potentialEnergyOf } from '../../forces/forces.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { scratchFolder } from '../../testing/cli.ts';
import { energyOfRunInput, gmx } from '../../testing/gromacs.ts';
import { edited, fixtures, openWith, referenceEnergies } from '../../testing/input-files.ts';

const MDP = 'dt = 0.0001\ndefine = -DFLEXIBLE\n';

/** Against the energy of the parameters that grompp has resolved, which it prints to six digits. */
async function expectSameEnergy(folder: string, loaded: LoadedSystem) {
  const ours = potentialEnergyOf(await referenceEnergies(loaded, { nonbonded: 'none' }));
  expect((await energyOfRunInput(folder, loaded.state.positions)) / ours).toBeCloseTo(1, 4);
}

test.each([1, 2, 3])('parameters are resolved as grompp does under combination rule %i', async (rule) => {
  const path = scratchFolder();
  const files = edited(fixtures('gromacs', 'toy.itp', 'toy.top', 'toy.gro'), /^1 3 yes/m, `1  ${rule} yes`);
  for (const { name, bytes } of files) writeFileSync(path(name), bytes);
  writeFileSync(path('grompp.mdp'), MDP);
  // The one warning is about the bond type that is defined twice.
  gmx(path(), 'grompp -c toy.gro -p toy.top -maxwarn 1');
  await expectSameEnergy(path(), await openWith(files, { flexibleWater: true }));
});

test('force fields are found in the installed GROMACS', async () => {
  const path = scratchFolder();
  // pdb2gmx has its own name for the carbon of the cap.
  const [structure] = edited(fixtures('openmm', 'dipeptide.pdb'), ' C   NME', ' CH3 NME');
  writeFileSync(path(structure.name), structure.bytes);
  writeFileSync(path('grompp.mdp'), MDP);
  gmx(path(), 'pdb2gmx -f dipeptide.pdb -ff amber99sb-ildn -water tip3p -ignh');
  gmx(path(), 'editconf -f conf.gro -box 4 -o boxed.gro');
  gmx(path(), 'grompp -c boxed.gro');
  await expectSameEnergy(path(), await openWith(await readInputs([path('topol.top'), path('boxed.gro')])));
});
