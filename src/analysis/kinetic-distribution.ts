import { BOLTZMANN } from '../model/units.ts';
import type { Analysis } from './analysis.ts';
import { Histogram } from './histogram.ts';

/** The kinetic energy beside its canonical distribution, K^(Nf/2 - 1) exp(-K / kT). */
export const kineticDistribution: Analysis = ({ degreesOfFreedom, settings }) => {
  const thermalEnergy = BOLTZMANN * settings.temperature;
  if (thermalEnergy === 0) return undefined;
  const shape = degreesOfFreedom / 2;
  const [centre, width] = [shape * thermalEnergy, Math.sqrt(shape) * thermalEnergy];
  const histogram = new Histogram(Math.max(0, centre - 4.5 * width), centre + 5.5 * width, 40);
  // The logarithm of Gamma(shape), by Stirling's series from ten further up.
  const raised = shape + 10;
  let logGamma = (raised - 0.5) * Math.log(raised) - raised + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * raised);
  for (let below = shape; below < raised; below++) logGamma -= Math.log(below);
  const x = histogram.centres();
  const exact = x.map(
    (energy) =>
      Math.exp((shape - 1) * Math.log(energy / thermalEnergy) - energy / thermalEnergy - logGamma) / thermalEnergy,
  );
  return {
    add: (_, sample) => histogram.add(sample.kineticEnergy),
    chart: () => ({
      x: { label: 'Kinetic energy', unit: 'kJ/mol' },
      y: { label: 'Probability density', unit: 'mol/kJ' },
      series: [histogram.series('This run'), { label: 'Canonical', style: 'theory', x, y: exact }],
    }),
  };
};
