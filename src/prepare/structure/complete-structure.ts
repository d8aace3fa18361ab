import type { Structure } from '../../formats/structure.ts';
import { createState, type LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { placeVirtualSites } from '../../model/virtual-sites.ts';
import type { ForceField } from '../force-field/force-field.ts';
import { parameterize } from '../force-field/parameterize.ts';
import type { PreparationSettings } from '../parameters.ts';
import { assembleResidues } from './assemble-residues.ts';
import { isSimulationBox, joinSplitMolecules, selectResidues } from './clean-up.ts';
import { linkAcrossChains } from './links.ts';
import { buildMissingAtoms } from './missing-atoms.ts';
import { Report } from './report.ts';
import { sourceOf } from './source.ts';
import { TemplateLibrary } from './template-library.ts';

export type SolventSettings = Pick<PreparationSettings, 'solvate' | 'padding' | 'salt'>;

/** From atoms with names and positions to a system that can run. Only added water makes the given atoms move. */
export async function completeStructure(
  structure: Structure,
  forceField: ForceField,
  solvent: SolventSettings,
  task: Task = {},
): Promise<LoadedSystem> {
  const report = new Report();
  const library = new TemplateLibrary(forceField);
  const source = sourceOf(structure);
  if (structure.models.length > 1) report.note(`Used the first of ${structure.models.length} models`);
  let box = structure.box && isSimulationBox(source.residues, structure.box) ? structure.box : null;
  if (box) joinSplitMolecules(source.residues, box);
  else if (structure.box) report.note("Left out the file's unit cell, which is no box filled with solvent");

  const residues = selectResidues(source, library, box !== null, report);
  linkAcrossChains({ ...source, residues }, library);
  const assembly = await assembleResidues(residues, library, report, task);
  const addsAtoms = assembly.atoms.some(({ position, element }) => element && !position);
  buildMissingAtoms(assembly);

  const addsWater = solvent.solvate && !box;
  if (addsWater) box = await (await import('./solvate.ts')).solvate(assembly, library, solvent, report);
  else if (solvent.solvate) report.note('Added no water, since the structure fills its box already');

  const system = parameterize(assembly);
  const state = createState(new Float64Array(3 * assembly.atoms.length), box);
  for (const [atom, { position }] of assembly.atoms.entries()) if (position) state.positions.set(position, 3 * atom);
  placeVirtualSites(system.terms.virtualSites, state.positions);
  const hasOwnSolvent = !box && forceField.types.some(({ born }) => born);
  return {
    title: structure.title,
    system,
    state,
    suggestedSettings: {
      ...((addsAtoms || addsWater) && { minimize: true }),
      ...(hasOwnSolvent && { implicitSolvent: 'obc2' }),
    },
    warnings: [...structure.warnings, ...report.sentences()],
  };
}
