import { expect } from '@playwright/test';
import { LESSONS } from '../src/lessons/catalog.ts';
import { fileAt, test } from './laboratory.ts';

test('every lesson follows from the one before, is typeset, advances and answers a slider', async ({ lab, page }) => {
  test.setTimeout(LESSONS.length * 20_000);
  await page.setViewportSize({ width: 970, height: 480 });
  await page.goto('#/lessons');
  await expect(page.locator('.shelf a[href^="#/lesson/"] img')).toHaveCount(LESSONS.length);
  await page.getByRole('link', { name: LESSONS[0].title }).click();
  for (const { id, title } of LESSONS) {
    await test.step(id, async () => {
      // A solvated protein is minimised first.
      await expect(lab.heading).toHaveText(title, { timeout: 100_000 });
      await expect(page.locator('.prose math').first()).toBeAttached();
      await expect(page.locator('.prose .temml-error, .prose merror')).toHaveCount(0);
      await expect(page.getByText('Your run gives').first()).toBeAttached();
      if (id === 'equilibria') {
        const before = await lab.field('Reactions and totals').inputValue();
        await page.getByRole('slider').first().press('ArrowLeft');
        await expect(lab.field('Reactions and totals')).not.toHaveValue(before);
      } else {
        await lab.expectToAdvance();
        await lab.button('Pause').press('Enter');
        await page.locator('.controls input[type="range"]').first().press('ArrowRight');
        // The address holds a setting once the run has taken it.
        await expect(page).toHaveURL(new RegExp(`#/lesson/${id}/1\\?v=1&\\w+=[^&]+$`));
      }
      await expect(lab.alert).toHaveCount(0);
      await page.locator('a[rel="next"]:visible').press('Enter');
    });
  }
  await expect(lab.heading).toHaveText('Systems');
});

test('a lesson takes a prediction, runs its experiments and measures its claims', async ({ lab, page }) => {
  await page.goto('#/lesson/settle');
  await page.locator('.prediction button').first().click();
  await expect(page.locator('.prediction [role="status"]')).toContainText(/^(Yes|Not quite)\./);

  await page.getByRole('link', { name: /held by RATTLE/ }).click();
  await expect(page.getByLabel('Constraint method')).toHaveValue('shake');
  await lab.type('Constraint tolerance', '1e-8');
  await expect(page.getByRole('region', { name: 'Constraint error plot' })).toContainText(/e−(8|9) relative/);

  await lab.button('Measure quickly').click();
  await expect(page.locator('.verdict').first()).toHaveText('agrees');
  await lab.button('Cancel').click();
  await expect(lab.button('Measure in full')).toBeVisible();
  await lab.expectToAdvance();
});

test("the paper's protein, or the visitor's own, reaches the study", async ({ lab, page }) => {
  const body = fileAt('src/formats/openmm/fixtures/dipeptide.pdb').bytes;
  await page.route('https://files.rcsb.org/download/1PGB.cif', (route) =>
    route.fulfill({ body, headers: { 'Access-Control-Allow-Origin': '*' } }),
  );
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('#/lesson/quasi-hamiltonian');
  await lab.button('Fetch 1PGB').click();
  await expect(page.getByText('Measures 1PGB.cif')).toBeVisible();
  await lab.button('Use the bundled protein').click();

  const structure = { name: 'mine.pdb', mimeType: 'text/plain', buffer: Buffer.from('ATOM      1  N   ALA A   1\n') };
  await page.getByLabel('Structure', { exact: true }).setInputFiles(structure);
  await lab.button('Measure quickly').click();
  await expect(lab.alert).toContainText('mine.pdb');
});
