import { RandomSequence } from '../math/random.ts';
import { add, normalize, scale, subtract, type Vector } from '../math/vector.ts';
import { rectangularBox } from '../model/box.ts';
import { Element } from '../model/elements.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { G_CM3_PER_AMU_NM3, KJ_PER_KCAL } from '../model/units.ts';
import { alkaneMolecule, buildAlkaneLiquid, buildMolecule, chainTerms } from './alkanes.ts';
import { ARGON } from './argon.ts';
import { type MoleculeModel, systemOfMolecules } from './molecule-model.ts';

/** It rings at 10 rad/ps, and at 300 K strays about 0.1 nm. */
export const OSCILLATOR = { mass: 2.5, stiffness: 250 };

/** One particle on a spring. With a thermostat for each degree of freedom, it is three oscillators in one dimension. */
export function buildOscillator(): LoadedSystem {
  const model: MoleculeModel = {
    ...ARGON,
    name: 'OSC',
    atoms: [{ ...ARGON.atoms[0], mass: OSCILLATOR.mass }],
    terms: { positionRestraints: [{ atoms: [0], parameters: [0, 0, 0, OSCILLATOR.stiffness] }] },
  };
  const suggestedSettings = { thermostat: 'nose-hoover', thermostatGroups: 'massive', timestep: 10, sampleEvery: 10 };
  return { ...buildMolecule('A harmonic oscillator', model), suggestedSettings };
}

/** The melt of Paul and Yoon (1995): 60 united-atom tridecanes with rigid bonds in a cube of 3.06 nm, at 450 K. */
export function buildTridecaneMelt(): LoadedSystem {
  const [carbons, count, edge] = [13, 60, 3.06];
  const [k1, k2, k3] = [1.6, -0.867, 3.24].map((kcal) => kcal * KJ_PER_KCAL);
  const site = { sigma: 0.45 / 2 ** (1 / 6), epsilon: 0.118 * KJ_PER_KCAL };
  const chain = alkaneMolecule(carbons);
  const model: MoleculeModel = {
    ...chain,
    atoms: chain.atoms.map((atom) => ({ ...atom, ...site, mass: Math.round(atom.mass) })),
    terms: {
      fixedDistances: chainTerms(carbons, 2, [0.153]),
      cosineAngles: chainTerms(carbons, 3, [1.95477, 2 * 120 * KJ_PER_KCAL]),
      // Their (35) in powers of the cosine.
      ryckaertBellemans: chainTerms(carbons, 4, [(k1 + 2 * k2 + k3) / 2, (3 * k3 - k1) / 2, -k2, -2 * k3, 0, 0]),
    },
  };
  const density = (count * (14 * carbons + 2) * G_CM3_PER_AMU_NM3) / edge ** 3;
  const melt = buildAlkaneLiquid(`${count} tridecanes`, model, count, density);
  const paper = { integrator: 'stochastic-phase-space', temperature: 450, friction: 1 / 0.91566, timestep: 4 };
  return { ...melt, suggestedSettings: { ...melt.suggestedSettings, ...paper } };
}

/**
 * The polymer of Marry and Ciccotti (2007): 2,000 beads on rods of 0.141 nm among 400 argon atoms, in the 28.3 nm^3
 * that they found at 4.3 kbar and 135 K. The paper gives no mass or exclusions; here carbon's, and two bonds.
 * The chain starts folded along the rows of a lattice, with the argon between the rows.
 */
export function buildPolymerInArgon(): LoadedSystem {
  const [beads, rod, edge, rows] = [2000, 0.141, 3.05, 10];
  const bead = { element: Element.carbon, mass: 12.011, charge: 0, sigma: 0.22, epsilon: 0.485 };
  const spacing = edge / rows;
  const perRow = beads / rows ** 2;
  const random = new RandomSequence(beads);
  const path = Array.from({ length: beads }, (_, n): Vector => {
    const row = Math.floor(n / perRow);
    const layer = Math.floor(row / rows);
    const along = row % 2 === 0 ? n % perRow : perRow - 1 - (n % perRow);
    return [along * 0.95 * rod, (layer % 2 === 0 ? row % rows : rows - 1 - (row % rows)) * spacing, layer * spacing];
  });
  const positions = layRods(path, rod, random);
  const polymer: MoleculeModel = {
    name: 'POL',
    atoms: positions.map((position) => ({ ...bead, name: 'C', position })),
    bonds: chainTerms(beads, 2, []).map(({ atoms }) => [atoms[0], atoms[1]]),
    terms: { fixedDistances: chainTerms(beads, 2, [rod]) },
    excludedBonds: 2,
  };
  const argon = Array.from({ length: 400 }, (_, n) => [
    ((n >> 2) % 2) * 0.38 + (n % 4) * (edge / 4),
    (((n >> 2) % rows) + 0.5) * spacing,
    (Math.floor(n / 40) + 0.5) * spacing,
  ]);
  return {
    title: 'A polymer in argon',
    system: systemOfMolecules([polymer, ...argon.map(() => ARGON)]),
    state: createState([...positions, ...argon].flat(), rectangularBox(edge)),
    suggestedSettings: {
      nonbonded: 'reaction-field',
      cutoff: 0.85,
      minimize: true,
      temperature: 135,
      timestep: 1,
      thermostat: 'nose-hoover',
    },
    warnings: [],
  };
}

/** A chain of rods of exactly this length that heads for each point of `path` in turn, with a little wobble. */
function layRods(path: readonly Vector[], rod: number, random: RandomSequence): Vector[] {
  const chain = [path[0]];
  for (const target of path.slice(1)) {
    const last = chain[chain.length - 1];
    const wobbled = add(target, [0, 0.03 * random.gaussian(), 0.03 * random.gaussian()]);
    chain.push(add(last, scale(normalize(subtract(wobbled, last)), rod)));
  }
  return chain;
}
