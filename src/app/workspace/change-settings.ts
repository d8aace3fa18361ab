import {
  checkSettings,
  PARAMETER_GROUPS,
  PARAMETERS,
  type SettingName,
  type Settings,
} from '../../experiment/settings.ts';
import type { SettingValues } from '../../model/parameter.ts';
import { dismissProblem, openingsEnded, openRun, reportProblem } from './open-run.ts';
import { useWorkspace } from './store.ts';

let restartsUnderWay = 0;
/** Settles when the live changes made so far are in the run's experiment, from which a restart takes them. */
let liveChanges: Promise<unknown> = Promise.resolve();

/** Live settings act mid-run and others restart it. Returns whether the change was accepted. */
export async function changeSettings(values: SettingValues): Promise<boolean> {
  const key = useWorkspace.getState().bench?.key;
  // A restart takes further changes along. Any other opening must end first, and may bring another experiment.
  if (restartsUnderWay === 0 && useWorkspace.getState().opening) await openingsEnded();
  const { bench, opening } = useWorkspace.getState();
  if (!bench || bench.key !== key) return false;
  try {
    const changes = checkSettings(values, (name) => PARAMETERS[name as SettingName]?.label ?? name);
    if (opening || namesOf(changes).some((name) => !PARAMETERS[name].live)) await restart(changes);
    else {
      const update = bench.run.update(changes);
      liveChanges = Promise.allSettled([liveChanges, update]).then(() => undefined);
      await update;
    }
    dismissProblem();
    return true;
  } catch (error) {
    reportProblem(error);
    return false;
  }
}

/** Starts the current experiment again from its first step. */
export async function restart(changes: Partial<Settings> = {}): Promise<void> {
  await liveChanges;
  const { bench, requested: earlier, opening } = useWorkspace.getState();
  if (!bench) return;
  const { run: current, ...place } = bench;
  const { experiment, playing, failure } = current.status.getState();
  const requested = { ...earlier, ...changes };
  useWorkspace.setState({ requested });
  restartsUnderWay++;
  const { run } = await openRun(
    {
      experiment: { ...experiment, settings: { ...experiment.settings, ...requested } },
      loaded: namesOf(requested).some(shapesTheMolecules) ? undefined : current.facts.simulation?.loaded,
    },
    place,
  ).finally(() => restartsUnderWay--);
  if (playing || opening || (failure && namesOf(changes).length > 0)) run.play();
}

function shapesTheMolecules(name: SettingName): boolean {
  return name in PARAMETER_GROUPS.Preparation || name === 'flexibleWater';
}

function namesOf(settings: Partial<Settings>): SettingName[] {
  return Object.keys(settings) as SettingName[];
}
