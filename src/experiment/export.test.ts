import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ENERGY_TERMS } from '../forces/forces.ts';
import { decodeText } from '../formats/text.ts';
import { largestDifference } from '../math/arrays.ts';
import { cloneState, type LoadedSystem } from '../model/state.ts';
import { buildPreset } from '../prepare/presets.ts';
import { amberFixture, fixtures, openWith, referenceEnergies } from '../testing/input-files.ts';
import { randomSystem } from '../testing/random-system.ts';
import { EXPORT_TARGETS, type ExportTarget, exportSystem } from './export.ts';
import { resolveSettings, type Settings } from './settings.ts';

function exportWith(target: ExportTarget, loaded: LoadedSystem, chosen: Partial<Settings>, state = loaded.state) {
  return exportSystem(target, loaded, resolveSettings(loaded, chosen), state);
}

const textsOf = (files: ReturnType<typeof exportSystem>) =>
  Object.fromEntries(files.map((file) => [file.name, decodeText(file)]));

describe.each(EXPORT_TARGETS)('an export for %s', (target) => {
  async function expectRoundTrip(loaded: LoadedSystem, settings: Partial<Settings>) {
    const back = await openWith(exportWith(target, loaded, settings), { flexibleWater: true });
    const [before, after] = [await referenceEnergies(loaded, settings), await referenceEnergies(back, settings)];
    for (const term of ENERGY_TERMS) {
      expect(Math.abs(after[term] - before[term]), term).toBeLessThan(1e-6 * Math.max(1, Math.abs(before[term])));
    }
    expect(largestDifference(back.system.masses, loaded.system.masses)).toBeLessThan(1e-9);
    return back;
  }

  test('of any system reads back with the same energies', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const settings = { nonbonded: 'reaction-field', constraints: 'none' } as const;
        await expectRoundTrip(randomSystem(seed, target === 'openmm'), settings);
      }),
      { numRuns: 5 },
    ));

  test.each(['dipeptide-water', 'tip5p'])('of %s reads back with the same bonds', async (stem) => {
    const loaded = await openWith(amberFixture(stem));
    const back = await expectRoundTrip(loaded, { nonbonded: 'none' });
    expect(back.system.topology.bonds).toEqual(loaded.system.topology.bonds);
  });

  test('carries the velocities and the repartitioned masses', async () => {
    const loaded = await openWith(fixtures('openmm', 'system.xml', 'state.xml'));
    const back = await openWith(exportWith(target, loaded, { hydrogenMass: 3, implicitSolvent: 'none' }));
    expect(largestDifference(back.state.velocities, loaded.state.velocities)).toBeLessThan(1e-10);
    expect(Math.min(...back.system.masses)).toBe(3);
  });

  test.each<[Partial<Settings>, string]>([
    [{ dynamics: 'torsion' }, '"torsion" dynamics'],
    [{ rigid: 'resid 2' }, 'rigid bodies'],
    [{ innerSteps: 2 }, 'multiple time steps'],
    [{ thermostat: 'ggmt' }, 'thermostat "ggmt"'],
    [{ implicitSolvent: 'distance-dielectric' }, 'dielectric equal to distance'],
  ])('with %j is refused', async (settings, message) => {
    const loaded = await openWith(amberFixture('dipeptide'));
    expect(() => exportWith(target, loaded, settings)).toThrow(message);
  });
});

describe('settings carry over', () => {
  const settings = { cutoff: 0.8, timestep: 1.5, temperature: 310, friction: 2, pressure: 5, restrain: 'name CA' };

  test('to GROMACS, with the anchors of restraints scaled like the box', async () => {
    const loaded = await openWith(amberFixture('dipeptide-water'));
    const later = cloneState(loaded.state);
    later.box?.set(later.box.map((length) => 1.25 * length));
    const texts = textsOf(exportWith('gromacs', loaded, settings, later));
    expect(Object.fromEntries(texts['run.mdp'].split('\n').map((line) => line.split(/ *= /)))).toMatchObject({
      integrator: 'sd',
      dt: '0.0015',
      constraints: 'h-bonds',
      coulombtype: 'PME',
      rvdw: '0.8',
      'ref-t': '310',
      'tau-t': '0.5',
      pcoupl: 'C-rescale',
      'ref-p': '5',
    });
    expect(texts['system.top'].match(/\[ (moleculetype|settles|position_restraints) \]/g)).toHaveLength(4);
    const anchor = loaded.state.positions[3 * loaded.system.topology.atomNames.indexOf('CA')];
    expect(Number(/ CA +\d+ +(\S+)/.exec(texts['restraints.gro'])?.[1])).toBeCloseTo(1.25 * anchor, 9);
  });

  test('to OpenMM', async () => {
    const loaded = await openWith(amberFixture('dipeptide-water'));
    const files = exportWith('openmm', loaded, settings);
    const { suggestedSettings, system } = await openWith(files);
    expect(suggestedSettings).toMatchObject({ nonbonded: 'pme', cutoff: 0.8, pressure: 5, temperature: 310 });
    expect(system.terms.positionRestraints.count).toBe(1);
    expect(system.terms.fixedDistances.count).toBe(12 + (system.topology.atomCount - 22));
    expect(textsOf(files)['integrator.xml']).toMatch(
      /LangevinMiddle.*stepSize="0.0015".*temperature="310" friction="2"/,
    );
  });
});

test('GROMACS is refused implicit solvent and walls', async () => {
  const [peptide, walled] = [await openWith(amberFixture('dipeptide')), await buildPreset('walled-tetramers')];
  expect(() => exportWith('gromacs', peptide, { implicitSolvent: 'obc2' })).toThrow('no implicit solvent');
  expect(() => exportWith('gromacs', walled, {})).toThrow('no walls');
});
