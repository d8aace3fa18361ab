import type { NonbondedModel } from '../../forces/nonbonded-model.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import type { Terms } from '../../model/terms.ts';
import type { Settings } from '../settings.ts';

/** A run with its settings applied, ready to be written for another engine. */
export interface ExportedRun {
  readonly title: string;
  /** With restraints and repartitioned masses, and with every bond and angle term, constrained or not. */
  readonly system: System;
  readonly state: State;
  readonly settings: Settings;
  readonly model: NonbondedModel;
  /** Every distance that the run holds, those of rigid water included. */
  readonly held: Terms;
  readonly fixedCenterOfMass: boolean;
}

/** File names with their text. */
export type ExportedFiles = Readonly<Record<string, string>>;
