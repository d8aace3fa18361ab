import { pairKey } from '../../math/graph.ts';
import type { Box } from '../../model/box.ts';
import { InputError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import { listTerms, type Term, type Terms } from '../../model/terms.ts';
import { describeAtoms } from '../../model/topology.ts';
import { coefficientsAt, exceptionsToRule, hasSigmaEpsilon, sigmaEpsilonOf } from '../lennard-jones-mixing.ts';
import { LISTED_FORCES, type ListedForce, variablesOf } from './listed-forces.ts';
import { IMPLICIT_SOLVENT, METHOD, REACTION_FIELD, TABULATED_LENNARD_JONES } from './nonbonded.ts';
import { type Attributes, boxElement, document, element, list, named, vectorElement } from './write-xml.ts';

export interface OpenmmSystemOptions {
  readonly box: Box | null;
  readonly constraints: Terms;
  readonly method: keyof typeof METHOD;
  readonly cutoff: number;
  readonly ewaldTolerance: number;
  readonly dispersionCorrection: boolean;
  readonly implicitSolvent: boolean;
  readonly removesCenterOfMassMotion: boolean;
  /** bar and K */
  readonly barostat?: { readonly pressure: number; readonly temperature: number };
}

/** Uses the versions of OpenMM 7.7, which later releases read too. */
export function writeOpenmmSystem(system: System, options: OpenmmSystemOptions): string {
  const { box, barostat } = options;
  const sites = new Map(listTerms('virtualSites', system.terms.virtualSites).map((site) => [site.atoms[0], site]));
  const particles = Array.from(system.masses, (mass, atom) => {
    const site = sites.get(atom);
    return element('Particle', { mass }, site ? [siteElement(site)] : []);
  });
  const constraints = listTerms('fixedDistances', options.constraints).map(({ atoms: [p1, p2], parameters: [d] }) =>
    element('Constraint', { p1, p2, d }),
  );
  const forces = [
    ...LISTED_FORCES.filter(({ kind }) => system.terms[kind].count > 0).map((listed) => listedForce(system, listed)),
    ...nonbondedForces(system, options),
    ...(options.implicitSolvent ? [bornForce(system)] : []),
    ...(options.removesCenterOfMassMotion ? [force('CMMotionRemover', 1, { frequency: 1 })] : []),
    ...(barostat ? [force('MonteCarloBarostat', 1, { ...barostat, frequency: 25, randomSeed: 0 })] : []),
  ];
  return document('System', {}, [
    boxElement(box),
    list('Particles', particles),
    list('Constraints', constraints),
    list('Forces', forces),
  ]);
}

export function writeOpenmmState({ positions, velocities, box, time, step }: State): string {
  const vectors = (name: string, flat: Float64Array): string[] =>
    Array.from({ length: flat.length / 3 }, (_, atom) => vectorElement(name, flat, atom));
  return document('State', { time, stepCount: step }, [
    boxElement(box),
    list('Positions', vectors('Position', positions)),
    list('Velocities', vectors('Velocity', velocities)),
  ]);
}

/** `type` is an OpenMM class, and `attributes` are its own, such as `stepSize`. */
export function writeOpenmmIntegrator(type: string, attributes: Attributes): string {
  return document('Integrator', { type, ...attributes });
}

function force(type: string, version: number, attributes: Attributes, children: readonly string[] = []): string {
  return element('Force', { type, version, name: type, forceGroup: 0, ...attributes }, children);
}

function siteElement({ atoms: [, p1, p2, p3], parameters: [w2, w3, wc] }: Term): string {
  if (p2 === p3) return element('TwoParticleAverageSite', { p1, p2, w1: 1 - w2 - w3, w2: w2 + w3 });
  if (wc === 0) return element('ThreeParticleAverageSite', { p1, p2, p3, w1: 1 - w2 - w3, w2, w3 });
  return element('OutOfPlaneSite', { p1, p2, p3, w12: w2, w13: w3, wc });
}

function customHeader(listName: string, variables: readonly string[]): string[] {
  const declared = variables.map((name) => element('Parameter', { name }));
  return [list(listName, declared), list('GlobalParameters'), list('EnergyParameterDerivatives')];
}

function listedForce(system: System, listed: ListedForce): string {
  const { kind, custom } = listed;
  const rows = listTerms(kind, system.terms[kind]).map(({ atoms, parameters }) =>
    element(listed.row, { ...named(listed.atoms, atoms), ...named(listed.parameters, parameters) }),
  );
  return force(listed.type, listed.version, { usesPeriodic: false, ...(custom && { energy: custom.energy }) }, [
    ...(custom ? customHeader(custom.variables, variablesOf(kind)) : []),
    list(listed.list, rows),
  ]);
}

function nonbondedForces(system: System, options: OpenmmSystemOptions): string[] {
  const { lennardJones, lennardJonesTypes } = system;
  const tabulated = exceptionsToRule(lennardJones, [...new Set(lennardJonesTypes)], 'lorentzBerthelot').length > 0;
  const particles = Array.from(lennardJonesTypes, (type, atom) => {
    const { sigma, epsilon } = sigmaEpsilonOf(coefficientsAt(lennardJones, type, type));
    return element('Particle', { q: system.charges[atom], sig: sigma, eps: tabulated ? 0 : epsilon });
  });
  const { method, cutoff, ewaldTolerance, dispersionCorrection } = options;
  const attributes = { method: METHOD[method], cutoff, ewaldTolerance, dispersionCorrection, ...REACTION_FIELD };
  const nonbonded = force(
    'NonbondedForce',
    4,
    { ...attributes, exceptionsUsePeriodic: false, includeDirectSpace: true },
    [
      list('GlobalParameters'),
      list('ParticleOffsets'),
      list('ExceptionOffsets'),
      list('Particles', particles),
      list('Exceptions', exceptions(system)),
    ],
  );
  return tabulated ? [nonbonded, tabulatedLennardJones(system, options)] : [nonbonded];
}

const excludedPairs = ({ exclusions }: System): { p1: number; p2: number }[] =>
  Array.from({ length: exclusions.length / 2 }, (_, n) => ({ p1: exclusions[2 * n], p2: exclusions[2 * n + 1] }));

/** OpenMM takes one exception to a pair, so 1-4 terms on the same atoms are added up. */
function exceptions(system: System): string[] {
  const { topology } = system;
  const sums = new Map<number, number[]>();
  for (const { atoms, parameters } of listTerms('scaledPairs', system.terms.scaledPairs)) {
    const key = pairKey(topology.atomCount, atoms[0], atoms[1]);
    sums.set(
      key,
      parameters.map((value, n) => value + (sums.get(key)?.[n] ?? 0)),
    );
  }
  return excludedPairs(system).map(({ p1, p2 }) => {
    const [q, c6, c12] = sums.get(pairKey(topology.atomCount, p1, p2)) ?? [0, 0, 0];
    if (!hasSigmaEpsilon({ c6, c12 })) {
      const pair = describeAtoms(topology, [p1, p2]);
      throw new InputError(`The 1-4 term of ${pair} has no sigma and epsilon, which OpenMM needs.`);
    }
    const { sigma, epsilon } = sigmaEpsilonOf({ c6, c12 });
    return element('Exception', { p1, p2, q, sig: sigma || 1, eps: epsilon });
  });
}

function tabulatedLennardJones(system: System, { method, cutoff, dispersionCorrection }: OpenmmSystemOptions): string {
  const { typeCount } = system.lennardJones;
  const tables = (['c6', 'c12'] as const).map((name) => {
    const values = Array.from(system.lennardJones[name], (v) => element('Value', { v }));
    const attributes = { name, type: 'Discrete2DFunction', version: 1, xsize: typeCount, ysize: typeCount };
    return element('Function', attributes, [list('Values', values)]);
  });
  const attributes = {
    energy: TABULATED_LENNARD_JONES,
    method: Math.min(METHOD[method], METHOD.cutoffPeriodic),
    cutoff,
    useLongRangeCorrection: dispersionCorrection,
  };
  return force('CustomNonbondedForce', 2, attributes, [
    ...customHeader('PerParticleParameters', ['type']),
    list(
      'Particles',
      Array.from(system.lennardJonesTypes, (param1) => element('Particle', { param1 })),
    ),
    list(
      'Exclusions',
      excludedPairs(system).map((pair) => element('Exclusion', pair)),
    ),
    list('Functions', tables),
    list('InteractionGroups'),
  ]);
}

function bornForce({ born, charges }: System): string {
  const particles = Array.from(born?.radii ?? [], (r, atom) =>
    element('Particle', { q: charges[atom], r, scale: born?.screens[atom] ?? 0 }),
  );
  const attributes = { method: METHOD.noCutoff, cutoff: 1, ...IMPLICIT_SOLVENT };
  return force('GBSAOBCForce', 2, attributes, [list('Particles', particles)]);
}
