import { branchAt } from '../../experiment/branch.ts';
import type { Settings } from '../../experiment/settings.ts';
import { updateAddress } from '../workspace/navigation.ts';
import { openRun } from '../workspace/open-run.ts';
import { useWorkspace } from '../workspace/store.ts';

/** Changes settings that would restart the run, and goes on from its present state. A refusal changes nothing. */
export async function goOnWith(changes: Partial<Settings>): Promise<void> {
  const { bench } = useWorkspace.getState();
  if (!bench) return;
  const { run: current, ...place } = bench;
  const { experiment, playing } = current.status.getState();
  const request = {
    experiment: { ...experiment, settings: { ...experiment.settings, ...changes } },
    loaded: current.facts.simulation?.loaded,
    snapshot: branchAt(await current.snapshot()),
  };
  const { run } = await openRun(request, place);
  run.goOnFrom(current);
  updateAddress();
  if (playing) run.play();
}
