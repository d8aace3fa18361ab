import { norm, vectorAt } from '../math/vector.ts';
import { BOLTZMANN } from '../model/units.ts';
import type { Analysis } from './analysis.ts';
import { Histogram } from './histogram.ts';
import { centresOf, commonestSpecies } from './species.ts';

/** Speeds of whole molecules, which follow Maxwell's distribution whatever constraints act inside them. */
export const speedDistribution: Analysis = (subject) => {
  const species = commonestSpecies(subject);
  const variance = (BOLTZMANN * subject.settings.temperature) / species.mass;
  if (species.molecules.length < 8 || !(variance > 0)) return undefined;
  const histogram = new Histogram(0, 5 * Math.sqrt(variance), 40);
  const x = histogram.centres();
  const maxwell = x.map(
    (speed) => Math.sqrt(2 / (Math.PI * variance ** 3)) * speed ** 2 * Math.exp(-(speed ** 2) / (2 * variance)),
  );
  return {
    add({ velocities }): void {
      const centres = centresOf(species, subject.masses, velocities);
      for (let molecule = 0; molecule < species.molecules.length; molecule++)
        histogram.add(norm(vectorAt(centres, molecule)));
    },
    chart: () => ({
      x: { label: `Speed of ${species.name}`, unit: 'nm/ps' },
      y: { label: 'Probability density', unit: 'ps/nm' },
      series: [histogram.series('This run'), { label: 'Maxwell', style: 'theory', x, y: maxwell }],
    }),
  };
};
