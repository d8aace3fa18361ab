import { describe, expect, it } from 'vitest';
import { angleOf, distanceBetween, vectorAt } from '../math/vector.ts';
import { moleculesOf } from '../model/molecules.ts';
import { defaultsOf } from '../model/parameter.ts';
import { listTerms } from '../model/terms.ts';
import { alkaneMolecule, buildMolecule } from '../prepare/alkanes.ts';
import { buildPeptide } from '../prepare/peptide.ts';
import { benzeneMolecule, buildBenzenes, carbonDioxideMolecule } from '../prepare/rigid-molecules.ts';
import { waterMolecule } from '../prepare/water.ts';
import { constraintClustersOf } from './clusters.ts';
import { createSetupSolver } from './methods.ts';
import { constraintParameters } from './parameters.ts';
import { planConstraints } from './plan-constraints.ts';
import { selectBodies } from './select-bodies.ts';

const plan = ({ system, state }, settings) =>
  planConstraints(system, state.positions, { ...defaultsOf(constraintParameters), constraints: 'none', ...settings });
const one = (model) => buildMolecule('', model);

/** Atoms at these places with fixed distances between these pairs, each `stretch` times what it is. */
function framework(points, pairs, stretch = () => 1) {
  const [site] = alkaneMolecule(4).atoms;
  const lengthOf = (atoms) => stretch(atoms) * distanceBetween(points.flat(), ...atoms);
  return one({
    name: 'X',
    atoms: points.map((position) => ({ ...site, position })),
    bonds: [],
    terms: { fixedDistances: pairs.map((atoms) => ({ atoms, parameters: [lengthOf(atoms)] })) },
    excludedBonds: 0,
  });
}
const allPairs = (count) => Array.from({ length: count }, (_, i) => Array.from({ length: i }, (_, j) => [j, i])).flat();
const METHANE = [
  [0, 0, 0],
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
].map((point) => point.map((x) => 0.063 * x));

/** The trace of a projection is its rank: here, the number of ways in which the solvers let the atoms move. */
function freedomLeftBy({ constraints }, start) {
  const solver = createSetupSolver(constraints, { tolerance: 1e-8 });
  const positions = start.slice();
  solver.projectPositions(start, positions);
  return positions.reduce((trace, _, n) => {
    const push = positions.map((_, k) => (k === n ? 1 : 0));
    solver.projectVelocities(positions, push);
    return trace + (constraints.inverseMasses[Math.floor(n / 3)] > 0 ? push[n] : 0);
  }, 0);
}

const decane = one(alkaneMolecule(10));

it.each([
  ['a solid body', framework(METHANE, []), { rigid: 'all' }, 6],
  ['a flat body', one(benzeneMolecule()), { rigid: 'each ring', constraints: 'all-bonds' }, 6],
  ['a straight body', one(carbonDioxideMolecule()), { rigid: 'all' }, 5],
  ['a body of two atoms', decane, { rigid: 'atom 1 2' }, 29],
  ['a body with a virtual site', one(waterMolecule('tip4pew')), { rigid: 'all', flexibleWater: true }, 6],
  ['bodies that share an atom', decane, { rigid: 'atom 1-5; atom 5-10' }, 9],
  ['bodies that share a hinge', decane, { rigid: 'atom 1-6; atom 5-10' }, 7],
  ['bodies that share three atoms', decane, { rigid: 'atom 1-7; atom 5-10' }, 6],
  ['three bodies at one atom', decane, { rigid: 'atom 1-4; atom 4-7; atom 4 8-10' }, 12],
  ['a straight body on a flat one', decane, { rigid: 'atom 1 3 5; atom 5-10' }, 8 + 6],
  ['a body in a chain of bonds', decane, { rigid: 'atom 3-7', constraints: 'all-bonds' }, 6 + 2 * 5],
  ['a body in a chain of angles', decane, { rigid: 'atom 1-8', constraints: 'all-angles' }, 6 + 2],
  ['coupled triangles', decane, { constraints: 'all-angles' }, 6 + 7],
  ['a straight angle', one(carbonDioxideMolecule()), { constraints: 'all-angles' }, 7],
  ['redundant distances', framework(METHANE, allPairs(5)), {}, 6],
])('counts the degrees of freedom of %s', (_, loaded, settings, freedom) => {
  const planned = plan(loaded, settings);
  const moving = loaded.system.masses.filter((mass) => mass > 0).length;
  expect(3 * moving - planned.constraintCount).toBe(freedom);
  const { constraintCounts } = constraintClustersOf(planned.constraints);
  expect(constraintCounts.reduce((sum, count) => sum + count)).toBe(planned.constraintCount);
  expect(freedomLeftBy(planned, loaded.state.positions)).toBeCloseTo(freedom, 2);
});

it('charges a redundant equation to the cluster that has it, and says where', () => {
  const { constraints, notes } = plan(decane, { rigid: 'atom 1-3; atom 4-7; atom 6-10' });
  const { clusterOfAtom, constraintCounts } = constraintClustersOf(constraints);
  expect([0, 9].map((atom) => constraintCounts[clusterOfAtom[atom]])).toEqual([3 * 3 - 6, 3 * 7 - 7]);
  expect(notes.join()).toMatch(/count once: 1, first at .*\(atom [67]\)/);
});

it('explains redundant, contradictory and singular distances', () => {
  expect(plan(framework(METHANE, allPairs(5))).notes.join()).toMatch(/follow from the others.*: 1, first between/);
  expect(() => plan(framework(METHANE, allPairs(5), ([i]) => (i === 0 ? 1.1 : 1)))).toThrow(/contradict.*\(atom \d\)/);
  const line = [
    [0, 0, 0],
    [0.1, 0, 0],
    [0.25, 0, 0],
  ];
  const square = [
    [0, 0, 0],
    [0.1, 0, 0],
    [0.1, 0.1, 0],
    [0, 0.1, 0],
  ];
  for (const points of [line, square]) {
    const flat = framework(points, allPairs(points.length));
    expect(() => plan(flat)).toThrow(/\(atom \d\) are singular.*--rigid/);
    expect(plan(flat, { rigid: 'all' }).constraints.distances.count).toBe(0);
    flat.state.positions[5] += 0.01;
    expect(() => plan(flat)).toThrow(/singular/);
  }
});

it('does not take bonded atoms that lie on top of each other for a singular set', () => {
  const crushed = one(alkaneMolecule(6));
  crushed.state.positions.copyWithin(3, 6, 9);
  expect(plan(crushed, { constraints: 'all-bonds' }).constraintCount).toBe(5);
});

it('gives a body the held lengths, and leaves rigid water to SETTLE', () => {
  const bent = one(benzeneMolecule());
  bent.state.positions[18] += 0.01;
  const [{ shape }] = plan(bent, { rigid: 'all', constraints: 'h-bonds' }).constraints.bodies;
  expect(distanceBetween(shape, 0, 6)).toBeCloseTo(0.108, 12);
  expect(plan(one(waterMolecule('tip3p')), { rigid: 'each molecule' }).constraints.bodies).toEqual([]);
});

it('makes one molecule of those that a body joins', () => {
  expect(moleculesOf(plan(buildBenzenes(4), { rigid: 'resid 1-3' }).system).count).toBe(2);
});

it('refuses a body that is partly held in place', () => {
  const pinned = one(alkaneMolecule(4));
  pinned.system.masses[0] = 0;
  expect(() => plan(pinned, { rigid: 'all' })).toThrow(/held in place: C1/);
});

const peptide = await buildPeptide('ACE TRP PRO GLY ARG NME');

describe('on a peptide', () => {
  const sizes = (text) => selectBodies(peptide.system.topology, text).map((atoms) => atoms.length);

  it.each([
    ['each ring', [15, 12]],
    ['each side chain', [18, 9, 18]],
    ['each peptide plane', [6, 6, 6, 6, 6]],
    ['Each  Ring in resname PRO; resname GLY;', [12, 7]],
    ['each residue in resname ACE NME', [6, 6]],
    ['', []],
  ])('"%s" names bodies of %j atoms', (text, expected) => {
    expect(sizes(text)).toEqual(expected);
  });

  it.each([
    ['each helix', /Known are ring, side chain/],
    ['each ring in resname GLY', /match no group/],
    ['atom 1', /two or more atoms/],
  ])('"%s" is refused', (text, message) => {
    expect(() => sizes(text)).toThrow(message);
  });

  it('holds bonds and angles without redundancy, and says which angles it leaves', () => {
    const { system, state } = peptide;
    const planned = plan(peptide, { constraints: 'all-angles' });
    expect(planned.notes).toEqual([expect.stringMatching(/angles are held.*follow from.*flat centre.*rings/)]);
    expect(freedomLeftBy(planned, state.positions)).toBeCloseTo(state.positions.length - planned.constraintCount, 2);

    const positions = state.positions.slice();
    createSetupSolver(planned.constraints).projectPositions(state.positions, positions);
    const sprung = new Set(listTerms('angles', planned.system.terms.angles).map(({ atoms }) => `${atoms}`));
    const held = listTerms('angles', system.terms.angles).filter(({ atoms }) => !sprung.has(`${atoms}`));
    expect(held.length).toBeGreaterThan(0.6 * system.terms.angles.count);
    for (const { atoms, parameters } of held)
      expect(angleOf(...atoms.map((atom) => vectorAt(positions, atom)))).toBeCloseTo(parameters[0], 8);
  });
});
