import { expect, it } from 'vitest';
import { defaultsOf } from '../model/parameter.ts';
import { alkaneMolecule } from '../prepare/alkanes.ts';
import { systemOfMolecules } from '../prepare/molecule-model.ts';
import { waterMolecule } from '../prepare/water.ts';
import { chooseConstraints } from './choose-constraints.ts';
import { shareOutConstraints } from './methods.ts';
import { constraintParameters } from './parameters.ts';

const mixture = systemOfMolecules([alkaneMolecule(4), waterMolecule('tip4pew'), waterMolecule('spce')]);
const choose = (settings, system = mixture) =>
  chooseConstraints(system, { ...defaultsOf(constraintParameters), ...settings });

it.each([
  [{ constraints: 'none', flexibleWater: true }, 0, 7, 4],
  [{ constraints: 'none' }, 6, 3, 2],
  [{ constraints: 'h-bonds', flexibleWater: true }, 4, 3, 4],
  [{ constraints: 'all-bonds' }, 9, 0, 2],
])('%o holds %i distances and leaves %i bonds and %i angles', (settings, ...counts) => {
  const { constraints, system } = choose(settings);
  expect([constraints.distances.count, system.terms.bonds.count, system.terms.angles.count]).toEqual(counts);
});

it("takes a water's H-H distance from its angle", () => {
  expect(choose({}).constraints.distances.parameters.at(-1)).toBeCloseTo(0.1633, 5);
});

it('gives water to SETTLE unless another method is named, and refuses a method with nothing to hold', () => {
  const shares = (method, system) =>
    shareOutConstraints(choose({ constraints: 'all-bonds' }, system).constraints, method).map((share) => [
      share.method,
      share.groupCount,
    ]);
  expect(shares('auto')).toEqual([
    ['settle', 2],
    ['adjust-2b', 1],
  ]);
  expect(shares('constraint-force')).toEqual([['constraint-force', 3]]);
  expect(() => shares('settle', systemOfMolecules([alkaneMolecule(4)]))).toThrow(/only rigid triangles/);
});
