import { InstabilityError } from '../../../model/errors.ts';
import type { RunSettings } from '../../simulation.ts';
import type { Bath, BathLaw } from './bath.ts';
import { nextPiece, YOSHIDA_WEIGHTS } from './yoshida.ts';

// A chain of Nose-Hoover thermostats (Martyna, Klein and Tuckerman 1992) with masses Q1 = Nf kT tau^2 and
// Qj = kT tau^2. Link j has the velocity rates[j] and obeys d rates[j] / dt = drive(j) - rates[j] rates[j + 1].

/** The excess kinetic energy of what link j steers, over the link's mass. */
function drive({ freedom, rates }: Bath, link: number, twiceKinetic: number, tau: number): number {
  if (link === 0) return (twiceKinetic / freedom - 1) / (tau * tau);
  return (link === 1 ? freedom : 1) * rates[link - 1] ** 2 - 1 / (tau * tau);
}

const nextRate = ({ rates }: Bath, link: number): number => (link + 1 < rates.length ? rates[link + 1] : 0);

function accrueWork({ freedom, rates, work }: Bath, duration: number): void {
  for (let link = 0; link < rates.length; link++) work[0] += duration * (link === 0 ? freedom : 1) * rates[link];
}

function kineticEnergy({ freedom, rates }: Bath, { couplingTime }: RunSettings): number {
  return 0.5 * couplingTime ** 2 * rates.reduce((sum, rate, link) => sum + (link === 0 ? freedom : 1) * rate * rate, 0);
}

/** One thermostat, by the reversible splitting of Ferrario, Fionino and Ciccotti (1997). */
export const NOSE_HOOVER: BathLaw = {
  rateCount: () => 1,
  open(bath, twiceKinetic, duration, { couplingTime }): number {
    bath.rates[0] += duration * drive(bath, 0, twiceKinetic, couplingTime);
    accrueWork(bath, 2 * duration);
    return Math.exp(-duration * bath.rates[0]);
  },
  close(bath, twiceKinetic, duration, { couplingTime }): number {
    const factor = Math.exp(-duration * bath.rates[0]);
    bath.rates[0] += duration * drive(bath, 0, twiceKinetic * factor * factor, couplingTime);
    return factor;
  },
  kineticEnergy,
};

function kickLink(bath: Bath, link: number, twiceKinetic: number, duration: number, tau: number): void {
  const damping = Math.exp(-0.5 * duration * nextRate(bath, link));
  bath.rates[link] = (bath.rates[link] * damping + duration * drive(bath, link, twiceKinetic, tau)) * damping;
}

/** What the first link has, the second can gain sqrt(Nf) times over. */
function fastestRate(bath: Bath, twiceKinetic: number, tau: number): number {
  const { rates, freedom } = bath;
  let fastest = Math.max(
    Math.sqrt(Math.abs(drive(bath, 0, twiceKinetic, tau))),
    Math.abs(rates[0]) * Math.sqrt(freedom),
  );
  for (let link = 1; link < rates.length; link++) fastest = Math.max(fastest, Math.abs(rates[link]));
  return fastest;
}

/** Down the chain, the particles, and back up (Martyna, Tuckerman, Tobias and Klein 1996). */
function advanceChain(
  bath: Bath,
  twiceKinetic: number,
  duration: number,
  { couplingTime: tau, bathOrder }: RunSettings,
): number {
  const { rates } = bath;
  let factor = 1;
  for (let remaining = duration; remaining > 0; ) {
    const piece = nextPiece(fastestRate(bath, twiceKinetic * factor * factor, tau), remaining);
    remaining -= piece;
    for (const weight of YOSHIDA_WEIGHTS[bathOrder]) {
      const span = weight * piece;
      for (let link = rates.length - 1; link >= 0; link--)
        kickLink(bath, link, twiceKinetic * factor * factor, span / 2, tau);
      factor *= Math.exp(-span * rates[0]);
      accrueWork(bath, span);
      for (let link = 0; link < rates.length; link++)
        kickLink(bath, link, twiceKinetic * factor * factor, span / 2, tau);
    }
  }
  return factor;
}

export const NOSE_HOOVER_CHAIN: BathLaw = {
  rateCount: ({ chainLength }) => chainLength,
  open: advanceChain,
  close: advanceChain,
  kineticEnergy,
};

const LONGEST_CHAIN = 20;
const NEWTON_ITERATIONS = 50;
const halfway = new Float64Array(LONGEST_CHAIN);
const pivots = new Float64Array(LONGEST_CHAIN);
const changes = new Float64Array(LONGEST_CHAIN);

/**
 * One Newton step on rates = halfway + duration (drive - rates nextRate), with the particles eliminated: their
 * velocities are the kicked ones over 1 + duration rates[0]. The Jacobian is tridiagonal. Returns the step's size.
 */
function improveRates(bath: Bath, twiceKicked: number, duration: number, tau: number): number {
  const { rates, freedom } = bath;
  const slowing = 1 + duration * rates[0];
  const twiceKinetic = twiceKicked / slowing ** 2;
  for (let link = 0; link < rates.length; link++) {
    changes[link] =
      halfway[link] -
      rates[link] +
      duration * (drive(bath, link, twiceKinetic, tau) - rates[link] * nextRate(bath, link));
    pivots[link] = 1 + duration * nextRate(bath, link);
    if (link === 0) {
      pivots[0] += (2 * duration ** 2 * twiceKinetic) / (slowing * freedom * tau * tau);
    } else {
      const elimination = (-2 * duration * (link === 1 ? freedom : 1) * rates[link - 1]) / pivots[link - 1];
      pivots[link] -= elimination * duration * rates[link - 1];
      changes[link] -= elimination * changes[link - 1];
    }
  }
  let size = 0;
  for (let link = rates.length - 1, above = 0; link >= 0; link--) {
    above = (changes[link] - duration * rates[link] * above) / pivots[link];
    rates[link] += above;
    size = Math.max(size, Math.abs(above));
  }
  return size;
}

/** Velocity Verlet for particles and chain alike. The closing half step is implicit, and solved by Newton's method. */
function iterative(rateCount: BathLaw['rateCount']): BathLaw {
  return {
    rateCount,
    open(bath, twiceKinetic, duration, { couplingTime }): number {
      const { rates } = bath;
      const factor = 1 - duration * rates[0];
      for (let link = 0; link < rates.length; link++)
        changes[link] = drive(bath, link, twiceKinetic, couplingTime) - rates[link] * nextRate(bath, link);
      for (let link = 0; link < rates.length; link++) rates[link] += duration * changes[link];
      accrueWork(bath, 2 * duration);
      return factor;
    },
    close(bath, twiceKicked, duration, { couplingTime }): number {
      halfway.set(bath.rates);
      for (let iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
        if (improveRates(bath, twiceKicked, duration, couplingTime) * duration < 1e-14)
          return 1 / (1 + duration * bath.rates[0]);
      }
      throw new InstabilityError("the iterative thermostat's equations found no solution", [], {
        label: 'Go on with the reversible chain',
        settings: { thermostat: 'nose-hoover-chain' },
      });
    },
    kineticEnergy,
  };
}

export const NOSE_HOOVER_ITERATIVE = iterative(() => 1);
export const NOSE_HOOVER_CHAIN_ITERATIVE = iterative(({ chainLength }) => chainLength);
