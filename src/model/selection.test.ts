import { expect, it } from 'vitest';
import { guessElement } from './elements.ts';
import { selectAtoms } from './selection.ts';
import { lorentzBerthelotTable } from './system.ts';
import { SystemBuilder } from './system-builder.ts';

const builder = new SystemBuilder();
for (const [name, number, atoms] of [
  ['ALA', 5, 'N H CA CB'],
  ['CGLY', 6, 'N CA'],
  ['WAT', 7, 'O H1 H2'],
]) {
  builder.addResidue({ name, number, chain: name === 'WAT' ? 'W' : 'A' });
  for (const atom of atoms.split(' '))
    builder.addAtom({ name: atom, element: guessElement(atom, 8), mass: 1, charge: 0, lennardJonesType: 0 });
}
builder.connect(6, 7);
builder.connect(6, 8);
const { topology } = builder.build(lorentzBerthelotTable([]));

it.each([
  ['protein', [0, 1, 2, 3, 4, 5]],
  ['water', [6, 7, 8]],
  ['backbone and resid 6-9', [4, 5]],
  ['not (protein or hydrogen)', [6]],
  ['name C* and resname ala or chain W and heavy', [2, 3, 6]],
  ['atom 1, 8:9 OR element N', [0, 4, 7, 8]],
])('selects %s', (expression, atoms) => expect([...selectAtoms(topology, expression)]).toEqual(atoms));

it.each([
  ['protien', /unknown word "protien"/],
  ['resid five', /cannot take "five"/],
  ['(protein', /closing bracket/],
  ['protein water', /needs "and" or "or"/],
  ['protein and', /ends too soon/],
  ['name ZN', /matches no atom/],
  ['('.repeat(1e5), /nested too deeply/],
])('refuses a bad selection (%#)', (expression, message) =>
  expect(() => selectAtoms(topology, expression)).toThrow(message),
);

it.each([
  ['CA', 12.01, 6],
  ['CA', 40.08, 20],
  ['CH2', 14.027, 6],
  ['HA', 3.024, 1],
  ['1HB', 4.0, 1],
  ['Na+', 22.99, 11],
  ['CL', 35.45, 17],
  ['EPW', 0, 0],
])('takes %s of mass %f for element %i', (name, mass, element) => expect(guessElement(name, mass)).toBe(element));
