import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cliJson, scratchFolder } from '../testing/cli.ts';
import { runPython } from '../testing/python.ts';

const MDANALYSIS = `
import json, sys, warnings
warnings.simplefilter("ignore")
import numpy as np, MDAnalysis as mda
from MDAnalysis.analysis import msd, rdf
universe = mda.Universe(sys.argv[1], sys.argv[2])
bins, centres = int(sys.argv[3]), universe.select_atoms(sys.argv[4])
g = rdf.InterRDF(centres, centres, nbins=bins, range=(0, 0.1 * bins), exclusion_block=(1, 1)).run()
edge, dt = universe.dimensions[0], universe.trajectory.dt
if not universe.atoms.masses.all():
    universe.atoms.masses = 1
wrapped = np.array([universe.atoms.center_of_mass(compound="residues") for _ in universe.trajectory])
moves = np.diff(wrapped, axis=0)
paths = np.concatenate([wrapped[:1], wrapped[0] + np.cumsum(moves - edge * np.round(moves / edge), axis=0)])
unwrapped = mda.Universe.empty(paths.shape[1], trajectory=True).load_new(paths, order="fac")
squares = msd.EinsteinMSD(unwrapped, fft=False).run().results.timeseries[1:51] / 100
slope = np.polyfit(dt * np.arange(11, 51), squares[10:], 1)[0]
print(json.dumps({"rdf": g.results.rdf.tolist(), "msd": squares.tolist(), "diffusion": 1000 * slope / 6}))
`;

it.each([
  ['water', 'name O'],
  ['argon', 'all'],
])("equals MDAnalysis's g(r), displacement and diffusion on the same trajectory of %s", async (preset, centres) => {
  const at = scratchFolder();
  await cliJson('run', '--preset', preset, '--steps', 2000, '--sample-every', 20, '--out', at());
  const rowsOf = (name) =>
    readFileSync(at('analysis', name), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(','));
  const [rdf, msd] = ['radial-distribution.csv', 'diffusion.csv'].map((name) =>
    rowsOf(name).map((row) => Number(row[2])),
  );
  const expected = JSON.parse(
    await runPython(MDANALYSIS, [at('topology.pdb'), at('trajectory.dcd'), rdf.length, centres]),
  );

  // The file's single precision moves a few pairs across the edges of bins.
  for (const [bin, value] of rdf.entries()) expect(Math.abs(value - expected.rdf[bin])).toBeLessThan(2e-3);
  for (const [lag, value] of msd.entries()) expect(value / expected.msd[lag]).toBeCloseTo(1, 3);
  expect(
    Number(rowsOf('averages.csv').find(([label]) => label === 'Diffusion coefficient')[2]) / expected.diffusion,
  ).toBeCloseTo(1, 3);
});
