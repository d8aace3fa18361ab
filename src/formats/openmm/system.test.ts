import { expect, test } from 'vitest';
import { edited, fixtures, openWith, referenceEnergies } from '../../testing/input-files.ts';
import expected from './fixtures/energies.json';

const FILES = fixtures('openmm', 'system.xml', 'state.xml');
const NAMED = [...FILES, ...fixtures('openmm', 'dipeptide.pdb')];
const withForce = (force: string) => edited(FILES, '</Forces>', `${force}$&`);
const withNonbonded = (changes: Record<string, string>) =>
  Object.entries(changes).reduce(
    (files, [name, value]) => edited(files, new RegExp(`(<Force alpha.* ${name}=")[^"]*`), `$1${value}`),
    edited(FILES, /<Force [^>]*GBSAOBCForce[\s\S]*?<\/Force>/, ''),
  );

test("a System with its State has OpenMM's energies under the settings it states", async () => {
  const loaded = await openWith(FILES);
  const tally: Record<string, number> = { ...(await referenceEnergies(loaded)) };
  for (const [term, energy] of Object.entries(expected)) expect(tally[term] / energy, term).toBeCloseTo(1, 7);
  expect(loaded.system.terms.fixedDistances.count).toBe(12);
  expect(loaded.state.box).toBeNull();
  expect(loaded.state.velocities.every((velocity) => velocity !== 0)).toBe(true);
});

test('a structure names the atoms; without one, masses give the same elements and bonds', async () => {
  const [named, unnamed] = await Promise.all([openWith(NAMED), openWith(FILES)]);
  expect(named.system.topology.residues.map(({ name }) => name)).toEqual(['ACE', 'ALA', 'NME']);
  expect(named.state).toEqual(unnamed.state);
  expect(unnamed.system.topology.elements).toEqual(named.system.topology.elements);
  expect(unnamed.system.topology.bonds).toHaveLength(2 * 21);
});

test('a structure in another order is refused', async () => {
  const swapped = edited(NAMED, /^(HETATM.* ACE .* H *\n)(HETATM.* ACE .* C *\n)/m, '$2$1');
  await expect(openWith(swapped)).rejects.toThrow('same atoms in the same order');
});

test('the method, the cutoff and a barostat become suggested settings', async () => {
  const barostat = '<Force type="MonteCarloBarostat" pressure="2" temperature="310"/></Forces>';
  const loaded = await openWith(edited(withNonbonded({ method: '4', cutoff: '.8' }), '</Forces>', barostat));
  expect(loaded.suggestedSettings).toMatchObject({ nonbonded: 'pme', cutoff: 0.8, pressure: 2, temperature: 310 });
  expect(loaded.warnings).toEqual([expect.stringContaining('cell rescaling')]);
  expect(loaded.state.box?.[0]).toBe(2);
});

test.each([
  ['CMAPTorsionForce', withForce('<Force type="CMAPTorsionForce"/>')],
  ['DrudeForce', withForce('<Force type="DrudeForce"/>')],
  ['CustomExternalForce with the energy "x"', withForce('<Force type="CustomExternalForce" energy="x"/>')],
  ['CustomNonbondedForce with the energy "r"', withForce('<Force type="CustomNonbondedForce" energy="r"/>')],
  ['a second NonbondedForce', withForce('<Force type="NonbondedForce"/>')],
  ['LJPME', withNonbonded({ method: '5' })],
  ['switching function', withNonbonded({ method: '4', useSwitchingFunction: '1' })],
  ['dielectric of 4', withNonbonded({ method: '2', rfDielectric: '4' })],
  ['soluteDielectric 4', edited(FILES, 'soluteDielectric="1"', 'soluteDielectric="4"')],
  ['parameter offsets', edited(FILES, '<ParticleOffsets/>', '<ParticleOffsets><Offset/></ParticleOffsets>')],
  ['LocalCoordinatesSite', edited(FILES, /<Particle mass.*/, '<Particle mass="0"><LocalCoordinatesSite/></Particle>')],
])('%s is refused by name', async (name, files) => {
  await expect(openWith(files)).rejects.toThrow(
    new RegExp(`^system.xml, line \\d+: Holonome cannot compute .*${name}`),
  );
});
