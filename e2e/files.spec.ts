import { expect } from '@playwright/test';
import { zipSync } from 'fflate';
import { amberFixture, fileAt, test } from './laboratory.ts';

const topology = amberFixture('dipeptide.prmtop');
const coordinates = amberFixture('dipeptide.inpcrd');

test('truncated, mismatched and missing files are named, and can be made good', async ({ lab }) => {
  await lab.open();
  await lab.drop({ ...topology, bytes: topology.bytes.subarray(0, 5000) }, coordinates);
  await expect(lab.alert).toContainText(/dipeptide\.prmtop.*(cut short|truncated|ends)/);

  await lab.button('Remove dipeptide.inpcrd').click();
  await lab.drop(topology, amberFixture('tip4pew.inpcrd'));
  await expect(lab.alert).toContainText(/tip4pew\.inpcrd/);
  await expect(lab.alert).toContainText(/22 atoms|has 22/);

  await lab.button('Remove tip4pew.inpcrd').click();
  await lab.button('Try again').click();
  await expect(lab.alert).toContainText(/coordinates/);
  await expect(lab.fact('Atoms')).toHaveText('10');
  await lab.expectToAdvance();

  await lab.drop(coordinates);
  await expect(lab.fact('Atoms')).toHaveText('22');
  await expect(lab.alert).toHaveCount(0);
});

test('a zip from the picker and a typed sequence open', async ({ lab, page }) => {
  await page.goto('#/systems');
  await lab.button('Open files').click();
  const zip = zipSync({ 'run/a.prmtop': topology.bytes, 'run/a.inpcrd': coordinates.bytes });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), lab.button('Choose files').click()]);
  await chooser.setFiles({ name: 'run.zip', mimeType: 'application/zip', buffer: Buffer.from(zip) });
  await expect(lab.fact('Atoms')).toHaveText('22');

  await lab.button('Open files').click();
  await lab.type('Peptide sequence', 'GAG');
  await expect(lab.fact('Residues')).toHaveText('3');
  await expect(lab.fact('Atoms')).toHaveText('27');
  await page.goBack();
  await expect(lab.fact('Atoms')).toHaveText('22');
});

test('files dropped before the first run has started take its place', async ({ lab, page }) => {
  await page.goto('#/run?preset=villin-water&minimize=true');
  await expect(page.getByRole('status').filter({ hasText: '…' })).toBeVisible();
  await lab.drop(topology, coordinates);
  await expect(lab.fact('Atoms')).toHaveText('22');
  await expect(page).toHaveURL(/#\/files/);
});

test('a PDB code is fetched, and being offline is said', async ({ lab, page }) => {
  let online = false;
  const body = fileAt('src/formats/openmm/fixtures/dipeptide.pdb').bytes;
  await page.route('https://files.rcsb.org/download/1ABC.cif', (route) =>
    online ? route.fulfill({ body, headers: { 'Access-Control-Allow-Origin': '*' } }) : route.abort(),
  );
  await page.goto('#/systems');
  await lab.button('Open files').click();
  await lab.type('PDB code', '1abc');
  await expect(lab.alert).toContainText('Could not reach the Protein Data Bank');
  online = true;
  await lab.button('Fetch').click();
  await expect(lab.fact('Atoms')).toHaveText('22');
  await lab.expectToAdvance();
});
