import { nodePlatform } from '../cli/node-platform.ts';
import { readInputs } from '../cli/read-inputs.ts';
import type { Sample } from '../dynamics/sample.ts';
import type { BackendName } from '../dynamics/simulation.ts';
import { createSimulation } from '../experiment/assemble.ts';
import { presetExperiment } from '../experiment/experiment.ts';
import { experimentFromFiles } from '../experiment/from-files.ts';
import { loadSystem } from '../experiment/load-system.ts';
import { checkSettings, PARAMETERS, resolveSettings, type SettingName, type Settings } from '../experiment/settings.ts';
import { InputError } from '../model/errors.ts';
import type { Frame, LoadedSystem } from '../model/state.ts';
import type { Topology } from '../model/topology.ts';

export { InputError, InstabilityError } from '../model/errors.ts';
export type { BackendName, Frame, LoadedSystem, Sample, Settings, Topology };

/** A running simulation. Await each call before making the next. */
export interface Run {
  readonly topology: Topology;
  readonly backend: BackendName;
  readonly degreesOfFreedom: number;
  /** Rejects with an InstabilityError if the run blows up. */
  advance(steps: number): Promise<void>;
  /** The observables now, in nm, ps, kJ/mol, K and bar. */
  sample(): Promise<Sample>;
  readFrame(): Promise<Frame>;
  /** Changes settings that may change mid-run, such as the temperature. */
  change(settings: Partial<Settings>): void;
  /** Frees threads and device memory. */
  dispose(): void;
}

/**
 * Reads a system from files, as the command line does, or builds a preset. `settings` steer the reading, like
 * `forceField` or `solvate`, and stay with the system as its defaults.
 */
export async function load(
  source: readonly string[] | { readonly preset: string },
  settings: Partial<Settings> = {},
): Promise<LoadedSystem> {
  const { experiment, snapshot } =
    'preset' in source
      ? { experiment: presetExperiment(source.preset), snapshot: undefined }
      : experimentFromFiles(await readInputs(source));
  const chosen = { ...experiment.settings, ...checkSettings(settings) };
  const loaded = await loadSystem({ ...experiment, settings: chosen });
  // A checkpoint gives its positions and velocities to a new run.
  const start = snapshot ? { minimize: false, drawVelocities: false } : {};
  return {
    ...loaded,
    state: snapshot?.state ?? loaded.state,
    suggestedSettings: { ...loaded.suggestedSettings, ...chosen, ...start },
  };
}

/** Starts a run. A system can start any number of them. */
export async function simulate(system: LoadedSystem, settings: Partial<Settings> = {}): Promise<Run> {
  let current = resolveSettings(system, settings);
  const simulation = await createSimulation(system, current, { platform: nodePlatform });
  return {
    topology: simulation.topology,
    degreesOfFreedom: simulation.degreesOfFreedom,
    get backend(): BackendName {
      return simulation.backend;
    },
    async advance(steps: number): Promise<void> {
      if (!Number.isInteger(steps) || steps < 0) throw new InputError(`Steps must be a whole number, not ${steps}.`);
      await simulation.advance(steps);
    },
    sample: () => simulation.sample(),
    readFrame: () => simulation.readFrame(),
    change(changes: Partial<Settings>): void {
      const checked = checkSettings(changes);
      const fixed = (Object.keys(checked) as SettingName[]).find(
        (name) => !PARAMETERS[name].live && checked[name] !== current[name],
      );
      if (fixed) throw new InputError(`The setting "${fixed}" cannot change in the middle of a run.`);
      simulation.update({ ...current, ...checked });
      current = { ...current, ...checked };
    },
    dispose: () => simulation.dispose(),
  };
}
