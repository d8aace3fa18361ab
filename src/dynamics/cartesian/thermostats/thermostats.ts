import type { RunSettings } from '../../simulation.ts';
import type { Stages } from '../stages.ts';
import { type BathLaw, thermostatOfBaths } from './bath.ts';
import { gaussian, gaussianIterative } from './gaussian.ts';
import { GAUSSIAN_MOMENTS } from './gaussian-moments.ts';
import { ANDERSEN, IMPULSIVE_LANGEVIN, type Impulses, impulsiveThermostat } from './impulsive.ts';
import { langevin } from './langevin.ts';
import { NOSE_HOOVER, NOSE_HOOVER_CHAIN, NOSE_HOOVER_CHAIN_ITERATIVE, NOSE_HOOVER_ITERATIVE } from './nose-hoover.ts';
import { LOWE_ANDERSEN, PAIRWISE_ISOTROPIC, PAIRWISE_PARALLEL, PAIRWISE_PERPENDICULAR } from './pairwise.ts';
import { BERENDSEN, VELOCITY_SCALING } from './scaling.ts';
import type { Thermostat } from './thermostat.ts';
import { velocityRescaling } from './velocity-rescaling.ts';

type Create = (stages: Stages) => Thermostat;

const baths =
  (law: BathLaw): Create =>
  (stages) =>
    thermostatOfBaths(law, stages);
const corrected =
  (impulses: Impulses): Create =>
  (stages) =>
    impulsiveThermostat(impulses, true, stages);
const naive =
  (impulses: Impulses): Create =>
  (stages) =>
    impulsiveThermostat(impulses, false, stages);

export const THERMOSTATS: Record<RunSettings['thermostat'], Create> = {
  none: () => ({}),
  langevin,
  'v-rescale': velocityRescaling,
  'nose-hoover': baths(NOSE_HOOVER),
  'nose-hoover-iterative': baths(NOSE_HOOVER_ITERATIVE),
  'nose-hoover-chain': baths(NOSE_HOOVER_CHAIN),
  'nose-hoover-chain-iterative': baths(NOSE_HOOVER_CHAIN_ITERATIVE),
  ggmt: baths(GAUSSIAN_MOMENTS),
  gaussian,
  'gaussian-iterative': gaussianIterative,
  scaling: baths(VELOCITY_SCALING),
  berendsen: baths(BERENDSEN),
  andersen: corrected(ANDERSEN),
  'impulsive-langevin': corrected(IMPULSIVE_LANGEVIN),
  'lowe-andersen': corrected(LOWE_ANDERSEN),
  'pairwise-isotropic': corrected(PAIRWISE_ISOTROPIC),
  'pairwise-parallel': corrected(PAIRWISE_PARALLEL),
  'pairwise-perpendicular': corrected(PAIRWISE_PERPENDICULAR),
  'andersen-naive': naive(ANDERSEN),
  'impulsive-langevin-naive': naive(IMPULSIVE_LANGEVIN),
  'lowe-andersen-naive': naive(LOWE_ANDERSEN),
  'pairwise-isotropic-naive': naive(PAIRWISE_ISOTROPIC),
  'pairwise-parallel-naive': naive(PAIRWISE_PARALLEL),
  'pairwise-perpendicular-naive': naive(PAIRWISE_PERPENDICULAR),
};

/** A change of any of these makes a new thermostat; the other settings are read at every step. */
export const THERMOSTAT_SHAPE = ['thermostat', 'chainLength', 'moments', 'thermostatGroups', 'coupledAtoms'] as const;
