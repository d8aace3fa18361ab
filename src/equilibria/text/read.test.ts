import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../examples.ts';
import { asWritten, parseReactions, readReactions, turnKnob } from './read.ts';
import { parseSpecies, typeset } from './species.ts';

const problemsOf = (...lines) =>
  readReactions(lines.join('\n'), 'test').problems.map(
    ({ severity, line, message }) => `${severity} ${line}: ${message}`,
  );

it.each([
  ['Fe³⁺', ['Fe3+', 'Fe+3', 'Fe^3+', 'Fe+++', 'Fe³⁺', 'Fe^{3+}', 'Fe3+(aq)']],
  ['SO₄²⁻', ['SO4^2-', 'SO42-', 'SO4-2', 'SO4--', 'SO₄²⁻']],
  ['NH₄⁺', ['NH4+']],
  ['I₃⁻', ['I3-']],
  ['Hg₂²⁺', ['Hg22+']],
  ['EDTA⁴⁻', ['EDTA4-']],
  ['Fe(OH)₂⁺', ['Fe(OH)2+']],
  ['[Fe(CN)₆]³⁻', ['[Fe(CN)6]3-']],
  ['CaCO₃(s)', ['CaCO3(s)', 'CaCO3 (s)']],
])('reads the spellings of %s', (expected, spellings) => {
  for (const spelling of spellings) expect(typeset(parseSpecies(spelling)), spelling).toBe(expected);
});

it.each([
  'H2A = 2 H+ + A2-  log K = -4.5',
  'H2A ⇌ 2H⁺ + A²⁻, pKa 4,5',
  'H2A <=> H+ + H+ + A-2;\tlogK=−4.5 # a remark',
  'H2A=2H++A^2- K = 10^-4.5',
  'H2A -> 2 H+ + A--  Ka = 3.16227766 × 10^-5',
])('reads %s', (line) => {
  const [reaction] = parseReactions(line, 'test').chemistry.reactions;
  expect(reaction).toMatchObject({ coefficients: [-1, 2, 1], logK: expect.closeTo(-4.5, 8) });
});

it('converts units, and adds up totals', () => {
  const { chemistry } = parseReactions('A = B  K = 1\n[A] = 5 µM\ntotal 2 A + B = 1 mmol/L', 'test');
  expect(chemistry.totals).toEqual([expect.closeTo(2.005e-3, 15), 1e-3]);
});

describe('names with its line', () => {
  const acid = ['H2A = H+ + HA-  pK = 2', '', 'HA- = H+ + A2-  pK = 5'];

  it('a dependent reaction, which it leaves out', () => {
    const lines = [...acid, 'H2A = 2 H+ + A2-  pK = 7'];
    expect(problemsOf(...lines)).toEqual([
      'warning 4: H2A = 2 H+ + A2- is dependent: it follows from lines 1 and 3, and is left out.',
    ]);
    expect(parseReactions(lines.join('\n'), 'test').chemistry.reactions).toHaveLength(2);
  });

  it.each([
    ['A2- + 2 H+ = H2A  log K = 8', /error 4: .* inconsistent with lines 1 and 3, by which its log K is 7, not 8/],
    ['H2A = 2 H+ + A2-  pK = 7 fit', /error 4: .* cannot be fitted apart/],
    ['M2+ + A2- = MA+  log K = 3', /error 4: Charge is not balanced .*: 0 on the left, \+1 on the right.*M²⁺/],
    ['Ag+ + 2 NH3 = AgNH3+  log K = 7', /warning 4: The atoms of N and H do not balance/],
    ['H+ = H+  K = 1', /error 4: Both sides/],
    ['M + L = ML', /error 4: .* needs a constant/],
    ['M + L = ML  K = -3', /error 4: .* negative/],
    ['M + L = ML  K = 1,234', /error 4: 1,234 could be 1234 or 1.234/],
    ['M + L = ML  log K = 1e9', /error 4: log K must lie within/],
    ['total H2A = 3 g', /error 4: "g" is not a unit/],
    ['total H2A', /error 4: .* total HA = 0.1 M/],
    ['total H2a = 1', /warning 4: H2a takes part in no reaction/],
    ['CO2(g) = CO2  K = 0.03', /error 4: .* pressure CO2\(g\)/],
    ['Fe3+ + e- = Fe2+  log K = 13', /error 4: Free electrons/],
    ['titrant H+ = 1', /error 4: .* sample 50 mL/],
    ['version 2', /error 4: This text is of version 2/],
  ])('%s', (line, expected) => {
    expect(problemsOf(...acid, line).join('\n')).toMatch(expected);
  });

  it('every faulty line at once', () => {
    expect(() => parseReactions('A = B\n\nwhat', 'my.txt')).toThrow(/^my.txt, line 1: .*\nmy.txt, line 3: /);
  });
});

it('rewrites one number and nothing else', () => {
  const text = 'HA ⇌ H+ + A−   pKa = 4,76 fit # acetic\nM + L = ML  K = 2 x 10^3';
  const [acid, complex] = readReactions(text, 'test').knobs;
  const turned = turnKnob(turnKnob(text, acid, asWritten(acid, -5)), complex, asWritten(complex, 6));
  expect(turned).toBe('HA ⇌ H+ + A−   pKa = 5 fit # acetic\nM + L = ML  K = 1e+6');
});

it('answers any slip of the keys with a chemistry or an error that has a line', () => {
  const texts = Object.values(EXAMPLES).map(({ text }) => text);
  const slip = fc.string({ unit: fc.constantFrom(...'+-=^()[] 0129.,/e\nK'), maxLength: 3 });
  const property = fc.property(fc.constantFrom(...texts), fc.nat(500), fc.nat(4), slip, (text, at, cut, typed) => {
    const { chemistry, problems } = readReactions(text.slice(0, at) + typed + text.slice(at + cut), 'test');
    expect(chemistry === undefined).toBe(problems.some(({ severity, line }) => severity === 'error' && line > 0));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
