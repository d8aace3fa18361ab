import type { RunSettings } from '../../simulation.ts';
import type { Bath, BathLaw } from './bath.ts';
import { nextPiece, YOSHIDA_WEIGHTS } from './yoshida.ts';

// Generalised Gaussian moment thermostatting (Liu and Tuckerman 2000). With s twice the kinetic energy over kT and
// u[n] = rates[n - 1], the n-th bath obeys du[n]/dt = (s^n / C[n - 1] - Nf) / (A[n] tau^2), and the particles
// ds/dt = -2 sum over k of (s^k / C[k - 1]) (u[k] + ... + u[M]).

/** C[n] = (Nf + 2) (Nf + 4) ... (Nf + 2n) */
function risingProduct(freedom: number, n: number): number {
  let product = 1;
  for (let k = 1; k <= n; k++) product *= freedom + 2 * k;
  return product;
}

/** A[n], which makes every bath ring at about 1 / tau. */
function massFactor(freedom: number, n: number): number {
  let sum = 0;
  for (let k = 1; k <= n; k++) sum += risingProduct(freedom, n + k - 2) / risingProduct(freedom, k - 1);
  return (freedom * sum) / risingProduct(freedom, n - 1);
}

/** s^n / C[n - 1], whose canonical mean is Nf. */
function scaledMoment(freedom: number, s: number, n: number): number {
  let moment = s;
  for (let k = 1; k < n; k++) moment *= s / (freedom + 2 * k);
  return moment;
}

function kickBaths({ freedom, rates }: Bath, s: number, duration: number, tau: number): void {
  for (let n = 1; n <= rates.length; n++)
    rates[n - 1] += (duration * (scaledMoment(freedom, s, n) - freedom)) / (massFactor(freedom, n) * tau * tau);
}

/** The factor on s from the k-th term of its equation alone, which is solved exactly. */
function coolingBy({ freedom, rates }: Bath, s: number, k: number, duration: number): number {
  let rate = 0;
  for (let n = k; n <= rates.length; n++) rate += rates[n - 1];
  if (k === 1 || s === 0) return k === 1 ? Math.exp(-2 * rate * duration) : 1;
  const growth = 1 + (2 * (k - 1) * rate * duration * scaledMoment(freedom, s, k)) / s;
  return k === 2 ? 1 / growth : 1 / Math.sqrt(growth);
}

function accrueWork({ freedom, rates, work }: Bath, s: number, duration: number): void {
  for (let n = 1, weight = freedom; n <= rates.length; weight += scaledMoment(freedom, s, n++))
    work[0] += duration * weight * rates[n - 1];
}

/** The fastest of the rates at which a bath changes s, or starts to. */
function fastestRate({ freedom, rates }: Bath, s: number, tau: number): number {
  let fastest = 0;
  for (let n = 1; n <= rates.length; n++) {
    const moment = scaledMoment(freedom, s, n);
    const leverage = n * Math.max(1, s > 0 ? moment / s : 0);
    fastest = Math.max(
      fastest,
      leverage * Math.abs(rates[n - 1]),
      Math.sqrt((leverage * moment) / massFactor(freedom, n)) / tau,
    );
  }
  return 4 * fastest;
}

function advance(
  bath: Bath,
  twiceKinetic: number,
  duration: number,
  { couplingTime: tau, bathOrder }: RunSettings,
): number {
  const moments = bath.rates.length;
  let growth = 1;
  for (let remaining = duration; remaining > 0; ) {
    const piece = nextPiece(fastestRate(bath, twiceKinetic * growth, tau), remaining);
    remaining -= piece;
    for (const weight of YOSHIDA_WEIGHTS[bathOrder]) {
      const span = weight * piece;
      kickBaths(bath, twiceKinetic * growth, span / 2, tau);
      for (let k = 1; k <= moments; k++) growth *= coolingBy(bath, twiceKinetic * growth, k, span / 2);
      accrueWork(bath, twiceKinetic * growth, span);
      for (let k = moments; k >= 1; k--) growth *= coolingBy(bath, twiceKinetic * growth, k, span / 2);
      kickBaths(bath, twiceKinetic * growth, span / 2, tau);
    }
  }
  return Math.sqrt(growth);
}

export const GAUSSIAN_MOMENTS: BathLaw = {
  rateCount: ({ moments }) => moments,
  open: advance,
  close: advance,
  kineticEnergy: ({ freedom, rates }, { couplingTime }) =>
    0.5 * couplingTime ** 2 * rates.reduce((sum, rate, index) => sum + massFactor(freedom, index + 1) * rate * rate, 0),
};
