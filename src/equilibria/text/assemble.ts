/** From what the lines said to a Chemistry, with the checks that need more than one line. */

import { innerProduct } from '../../math/arrays.ts';
import { type Chemistry, type Electrode, protonOf, type Reaction, type Titration } from '../chemistry.ts';
import { atomProblems, chargeProblems, independentReactions, type Problem } from './check-reactions.ts';
import type { Draft } from './draft.ts';

/** R T ln 10 / F at 25 °C, in mV. */
const NERNST_SLOPE = 59.159;

const error = (line: number | undefined, message: string): Problem => ({ severity: 'error', line: line ?? 1, message });
const warning = (line: number, message: string): Problem => ({ severity: 'warning', line, message });

export function assemble(draft: Draft, file: string): { chemistry: Chemistry; problems: Problem[] } {
  const { species, davies, method, absorbers, pathLength, errors } = draft;
  const written = draft.reactions.map(({ terms, ...reaction }): Reaction => {
    const coefficients = species.map(() => 0);
    for (const term of terms) coefficients[draft.indexOf(term.species)] += term.count;
    return { ...reaction, coefficients };
  });
  const { kept, problems: dependences } = independentReactions(written);
  const chemistry: Chemistry = {
    file,
    species,
    reactions: kept,
    totals: bySpecies(draft, draft.totals),
    held: heldActivities(draft),
    davies,
    method,
    titration: titrationOf(draft),
    instruments: { electrode: electrodeOf(draft), absorbers, pathLength, errors },
  };
  const problems = [
    ...written.flatMap((reaction) => [...chargeProblems(reaction, species), ...atomProblems(reaction, species)]),
    ...dependences,
    ...species.flatMap((_, n) => speciesProblems(draft, chemistry, n)),
    ...incompleteStatements(draft),
    ...neutralityProblems(draft, chemistry),
  ];
  return { chemistry, problems };
}

function bySpecies({ species }: Draft, amounts: ReadonlyMap<number, number>): number[] {
  return species.map((_, n) => amounts.get(n) ?? 0);
}

function heldActivities(draft: Draft): Map<number, number> {
  const held = new Map(draft.held);
  for (const [n, { phase }] of draft.species.entries()) if (phase === 'liquid' && !held.has(n)) held.set(n, 0);
  if (draft.pH !== undefined && protonOf(draft) >= 0) held.set(protonOf(draft), -draft.pH);
  return held;
}

function titrationOf(draft: Draft): Titration | undefined {
  const { titrant, sampleVolume, finalVolume } = draft;
  if (titrant.size === 0 || sampleVolume === undefined) return undefined;
  return { titrant: bySpecies(draft, titrant), sampleVolume, finalVolume: finalVolume ?? sampleVolume };
}

function electrodeOf({ electrode, species, standardPotential, slope }: Draft): Electrode | undefined {
  if (electrode === undefined) return undefined;
  const nernst = NERNST_SLOPE / species[electrode].charge;
  return { species: electrode, standardPotential, slope: slope === 'fit' ? undefined : (slope ?? nernst) };
}

function speciesProblems(draft: Draft, { held, reactions }: Chemistry, n: number): Problem[] {
  const { name, phase, charge } = draft.species[n];
  const line = draft.firstLines[n];
  if (phase === 'gas' && !held.has(n)) {
    return [error(line, `A closed gas volume is not supported. Fix the pressure: pressure ${name} = 1 bar.`)];
  }
  if (phase === 'electron' && !held.has(n)) {
    return [error(line, 'Free electrons need a fixed potential, such as pe = 4. Or combine the half reactions.')];
  }
  const isMeasured = draft.electrode === n || draft.absorbers.some(({ species }) => species === n);
  if (isMeasured && phase !== 'dissolved') return [error(line, `${name} is not dissolved, so it cannot be measured.`)];
  const isGiven = draft.totals.has(n) || draft.titrant.has(n);
  if (held.has(n) && isGiven) return [warning(line, `The activity of ${name} is fixed, so its total has no effect.`)];
  if (reactions.some(({ coefficients }) => coefficients[n] !== 0)) return [];
  if (isMeasured && !isGiven) return [error(line, `${name} is in no reaction and has no total. Check its spelling.`)];
  const isSpectator =
    charge !== 0 && !draft.species.some((other, m) => m !== n && other.formula === draft.species[n].formula);
  return isSpectator ? [] : [warning(line, `${name} takes part in no reaction. Check its spelling and charge.`)];
}

function incompleteStatements(draft: Draft): Problem[] {
  const { said, species, titrant, electrode } = draft;
  const lineOf = (start: string): number | undefined => [...said].find(([what]) => what.startsWith(start))?.[1];
  const checks: [isWrong: boolean, line: number | undefined, message: string][] = [
    [species.length === 0, 1, 'There is no reaction. Write one such as: HA = H+ + A-   log K = -4.76'],
    [
      draft.pH !== undefined && protonOf(draft) < 0,
      said.get('the pH'),
      'No reaction has H+, so there is no pH to fix.',
    ],
    [titrant.size > 0 && !draft.sampleVolume, lineOf('the titrant'), 'A titration needs a line such as: sample 50 mL'],
    [
      titrant.size === 0 && said.has('"titrate to"'),
      said.get('"titrate to"'),
      'A titration needs a line such as: titrant Na+ + OH- = 0.1 M',
    ],
    [
      electrode !== undefined && species[electrode].charge === 0 && draft.slope === undefined,
      said.get('the electrode'),
      'An electrode for a neutral species needs a line such as: slope = 59.16 mV',
    ],
  ];
  return checks.filter(([isWrong]) => isWrong).map(([, line, message]) => error(line, message));
}

/** Counter-ions matter only through the ionic strength. */
function neutralityProblems(draft: Draft, { species, totals, titration, davies }: Chemistry): Problem[] {
  const charges = species.map(({ charge }) => charge);
  const isCharged = (amounts: readonly number[]): boolean =>
    Math.abs(innerProduct(charges, amounts)) > 1e-3 * innerProduct(charges.map(Math.abs), amounts);
  if (!davies || ![totals, titration?.titrant ?? totals].some(isCharged)) return [];
  const message = 'What is put in has a net charge, so the ionic strength lacks the counter-ions. Add their totals.';
  return [warning(draft.said.get('the activities') ?? 1, message)];
}
