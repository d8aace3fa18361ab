import type { SettingValues } from '../model/parameter.ts';
import type { Preset } from './presets.ts';

/** A step is a thousandth of the rod diffusion time. */
const BROWNIAN = { dynamics: 'bead-rod', friction: 10, timestep: 25 };
/** The paper's step of 0.01 L / U, and its beads (equation 21) for a cavity 10 nm wide that is full of water. */
const IN_FLOW = { dynamics: 'flow', thermostat: 'none', timestep: 10, sampleEvery: 10, beadMasses: '0.00735' };

function beadPreset(title: string, description: string, suggested: SettingValues): Preset {
  const placement = suggested.dynamics === 'flow' ? 'hanging' : 'coils';
  return {
    title,
    description,
    build: async (_task, chosen) => (await import('./bead-chains.ts')).buildBeadChains(placement, suggested, chosen),
  };
}

export const BEAD_PRESETS: Readonly<Record<string, Preset>> = {
  'bead-rod': beadPreset(
    'Bead-rod chains',
    '400 chains of nine beads in Brownian motion, as in the metric force paper.',
    {
      ...BROWNIAN,
      chains: 400,
      sampleEvery: 25,
    },
  ),
  'bead-rod-shear': beadPreset('Polymers in shear', 'Nine chains of 32 beads that stretch and tumble in a flow.', {
    ...BROWNIAN,
    beads: 32,
    chains: 9,
    flow: 'shear',
    strainRate: 0.05,
  }),
  ssdna: beadPreset(
    'ssDNA in a cavity',
    'Three beads carried round by the flow under a sliding lid, as in the FALCO paper.',
    {
      ...IN_FLOW,
      beads: 3,
      rodLength: 0.083,
    },
  ),
  'ssdna-long': beadPreset(
    'Long strand in a cavity',
    'Sixteen beads that the flow under a sliding lid folds and stretches.',
    {
      ...IN_FLOW,
      beads: 16,
      rodLength: 0.16,
      releaseY: 6.5,
      timestep: 2,
    },
  ),
  dumbbell: beadPreset(
    'Dumbbell in a vortex',
    'A small and a large bead on one rod, in fluid that turns like a solid.',
    {
      ...IN_FLOW,
      beads: 2,
      rodLength: 2,
      beadMasses: '0.00735 0.0588',
      beadRadii: '0.039 0.078',
      flowField: 'vortex',
      // This puts the centre of drag, two thirds of the way down the rod, on the axis.
      releaseY: 5 + 4 / 3,
    },
  ),
};
