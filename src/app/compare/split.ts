import { ANALYSES, type AnalysisName } from '../../analysis/catalog.ts';
import { branchAt } from '../../experiment/branch.ts';
import { checkSettings, PARAMETERS, type SettingName, type Settings } from '../../experiment/settings.ts';
import type { SettingValue } from '../../model/parameter.ts';
import { movesMolecules } from '../controls/offered-settings.ts';
import { type Follower, Run } from '../run/run.ts';
import { isCancellation } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import { type Comparison, useComparisonStore } from './compare-store.ts';

export interface Difference {
  readonly setting: SettingName;
  /** Left out, it is the same in both runs. */
  readonly value?: SettingValue;
}

/** Opens a twin of `lead` from its present state and puts it on show in place of any other. A refusal changes nothing. */
export async function split(lead: Run, { setting, value }: Difference, signal: AbortSignal): Promise<void> {
  const { experiment, settings, playing } = lead.status.getState();
  const changes = checkSettings({ [setting]: value }, () => PARAMETERS[setting].label);
  const differs = value !== undefined && value !== settings[setting];
  lead.seek(lead.feed.getState().recordedFrames);
  try {
    const present = await lead.snapshot();
    const request = {
      experiment: {
        ...experiment,
        settings: { ...settings, ...changes, sampleEvery: lead.feed.getState().stepsPerFrame },
      },
      loaded: lead.facts.simulation?.loaded,
      snapshot: differs && !PARAMETERS[setting].live && movesMolecules(settings) ? branchAt(present) : present,
      lastFrame: await lead.frameNear(present.state.time),
      transient: true,
    };
    signal.throwIfAborted();
    const twin = await Run.open(request, { signal });
    if (lead.status.getState().settings !== settings) {
      // A slider was moved meanwhile, and the twin would differ in that too.
      twin.close();
      return await split(lead, { setting, value }, signal);
    }
    endComparison();
    // Distributions are compared over the same span of time.
    for (const name of Object.keys(ANALYSES)) lead.forgetChart(name as AnalysisName);
    const comparison = { lead, twin, setting, splitTime: present.state.time };
    lead.lead(followerOf(comparison, differs ? setting : undefined));
    useComparisonStore.setState({ comparison });
  } finally {
    if (playing) lead.play();
  }
}

export function endComparison(): void {
  const { comparison } = useComparisonStore.getState();
  comparison?.lead.lead(undefined);
  comparison?.twin.close();
  useComparisonStore.setState({ comparison: undefined });
}

/** Does to the twin, in the same order and at the same simulated times, what is done to the lead. */
function followerOf({ lead, twin, splitTime }: Comparison, ownSetting: SettingName | undefined): Follower {
  let queue = Promise.resolve();
  const inTurn = (work: () => Promise<void>): Promise<void> => {
    queue = queue
      .then(() => (twin.status.getState().failure ? undefined : work()))
      .catch((error) => {
        if (!isCancellation(error)) twin.status.setState({ failure: failureOf(error) });
      });
    return queue;
  };
  return {
    reach: (time) => inTurn(() => twin.catchUp(time)),
    update(changes, time) {
      const shared: Partial<Settings> = Object.fromEntries(
        Object.entries(changes).filter(([name]) => name !== ownSetting),
      );
      inTurn(() => twin.catchUp(time).then(() => twin.update(shared)));
    },
    show(frame) {
      if (frame && frame.time < splitTime) twin.feed.setState({ cursor: lead.feed.getState().cursor, frame });
      else twin.showTime(frame?.time);
    },
  };
}
