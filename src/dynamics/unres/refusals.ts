import { InputError } from '../../model/errors.ts';
import { checkEnsemble } from '../internal/heat-bath.ts';
import type { UnresSettings } from './parameters.ts';

/** Refuses the settings that united residues have no use for. */
export function checkUnresSettings(settings: UnresSettings): void {
  if (settings.innerSteps > 1) {
    throw new InputError('UNRES dynamics has a RESPA of its own: --step-control respa, with --short-steps.');
  }
  checkEnsemble('UNRES dynamics', settings);
  const { constraints, constraintMethod, rigid } = settings;
  const refusals: [boolean, string][] = [
    [settings.nonbonded !== 'none', 'periodic box or cutoff'],
    [settings.implicitSolvent !== 'none', 'solvent but that in its contact energies'],
    [settings.restrain.trim() !== '', 'restraints'],
    [constraints.startsWith('all') || constraintMethod !== 'auto' || rigid.trim() !== '', 'constraints or rigid parts'],
    [settings.hydrogenMass !== null, 'hydrogens to move mass onto'],
  ];
  const refusal = refusals.find(([applies]) => applies);
  if (refusal) throw new InputError(`UNRES dynamics has no ${refusal[1]}.`);
}
