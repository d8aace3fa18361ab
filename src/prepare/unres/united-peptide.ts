import { InputError } from '../../model/errors.ts';
import type { PreparationSettings } from '../parameters.ts';
import { STAND_IN, type UnresParameters } from './parameter-file.ts';
import { regularTrace, type TraceShape } from './traces.ts';
import { buildUnitedSystem, checkResidueCount, type LoadedUnited } from './united-system.ts';

/** The helix is the one that the paper starts from. */
const SHAPES: Readonly<Record<PreparationSettings['peptideShape'], TraceShape>> = {
  extended: { theta: 125, gamma: 180 },
  helix: { theta: 90, gamma: 45 },
};

export function unitedTitle(title: string, parameters: UnresParameters): string {
  return `${title} (${parameters === STAND_IN ? 'UNRES stand-in' : 'united residues'})`;
}

/** A chain of united residues from their names, such as "ALA". */
export function buildUnitedPeptide(
  names: readonly string[],
  { peptideShape = 'extended', peptideCaps }: Partial<PreparationSettings> = {},
  parameters = STAND_IN,
): LoadedUnited {
  const aminoAcids = names.filter((name) => name !== 'ACE' && name !== 'NME');
  const chain = peptideCaps ? ['ACE', ...aminoAcids, 'NME'] : names;
  if (chain.lastIndexOf('ACE') > 0 || chain.slice(0, -1).includes('NME')) {
    throw new InputError('ACE can only start a peptide, and NME only end it.');
  }
  checkResidueCount(chain.length);
  const trace = regularTrace(chain, SHAPES[peptideShape], parameters.bonds.peptideLength);
  return buildUnitedSystem(unitedTitle(`Peptide of ${chain.length} residues`, parameters), [trace], parameters);
}
