import type { EnergyTerm } from '../../../forces/forces.ts';
import type { NonbondedModel } from '../../../forces/nonbonded-model.ts';
import type { Box } from '../../../model/box.ts';
import type { System } from '../../../model/system.ts';
import { listTerms, type Term, type TermKind } from '../../../model/terms.ts';
import { COULOMB } from '../../../model/units.ts';
import { cellOf } from '../cell.ts';
import { type Gpu, workgroupsFor } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import { numbered, presenceMask } from '../device/link.ts';
import { TALLIED } from '../sums.ts';

type Kind = Exclude<TermKind, 'fixedDistances' | 'virtualSites'> | 'excludedPairs';

interface Encoding {
  readonly tallied: EnergyTerm;
  /** From the System's parameters to those of shaders/lib/listed-terms.wgsl. */
  values(parameters: readonly number[], cell: Box): readonly number[];
}

const asGiven: Encoding['values'] = (parameters) => parameters;
const withCoulomb: Encoding['values'] = ([chargeProduct, ...others]) => [COULOMB * chargeProduct, ...others];
const onCircle: Encoding['values'] = ([angle, ...others]) => [Math.cos(angle), Math.sin(angle), ...others];

const ENCODINGS: Record<Kind, Encoding> = {
  bonds: { tallied: 'bond', values: asGiven },
  angles: { tallied: 'angle', values: onCircle },
  cosineAngles: { tallied: 'angle', values: onCircle },
  periodicTorsions: {
    tallied: 'torsion',
    values: ([periodicity, phase, amplitude], cell) => onCircle([phase, amplitude, periodicity], cell),
  },
  ryckaertBellemans: { tallied: 'torsion', values: asGiven },
  harmonicImpropers: { tallied: 'torsion', values: onCircle },
  scaledPairs: { tallied: 'nonbonded', values: withCoulomb },
  positionRestraints: {
    tallied: 'external',
    values: ([x, y, z, stiffness], cell) => [x / cell[0], y / cell[0], z / cell[0], stiffness],
  },
  walls: { tallied: 'external', values: asGiven },
  excludedPairs: { tallied: 'nonbonded', values: withCoulomb },
};

const KINDS = Object.keys(ENCODINGS) as Kind[];

/** The kernel for every term that lists its atoms; none if there are no such terms. */
export function listedTermKernels(gpu: Gpu, system: System, box: Box | null, model: NonbondedModel): Kernel[] {
  const rowsOf = (kind: Kind): Term[] =>
    kind === 'excludedPairs' ? excludedPairs(system, model) : listTerms(kind, system.terms[kind]);
  const terms = KINDS.flatMap((kind, number) =>
    rowsOf(kind).map(({ atoms, parameters }) => {
      const values = ENCODINGS[kind].values(parameters, cellOf(box));
      return {
        atoms,
        values: values.slice(0, 4),
        moreValues: values.slice(4),
        kind: number,
        atomCount: atoms.length,
        tallied: TALLIED.indexOf(ENCODINGS[kind].tallied),
      };
    }),
  );
  if (terms.length === 0) return [];
  const present = new Set(terms.map(({ kind }) => KINDS[kind]));
  const kernel = gpu.kernel('forces/listed.wgsl', {
    workgroups: workgroupsFor(terms.length),
    stage: 'bonded',
    constants: {
      ...numbered('TERM', KINDS),
      TERM_COUNT: terms.length,
      KINDS_PRESENT: presenceMask(KINDS, (kind) => present.has(kind)),
    },
  });
  gpu.write('terms', terms);
  return [kernel];
}

/** The pairs of charges that Ewald's mesh counts although they are excluded. */
function excludedPairs({ exclusions, charges }: System, { electrostatics }: NonbondedModel): Term[] {
  const pairs: Term[] = [];
  for (let n = 0; electrostatics.kind === 'pme' && n < exclusions.length; n += 2) {
    const chargeProduct = charges[exclusions[n]] * charges[exclusions[n + 1]];
    if (chargeProduct !== 0) pairs.push({ atoms: [exclusions[n], exclusions[n + 1]], parameters: [chargeProduct] });
  }
  return pairs;
}
