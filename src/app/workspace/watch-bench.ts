import { type Bench, useWorkspace } from './store.ts';

/** Calls back whenever the bench on show changes in a way that its address tells: settings, camera or a restart. */
export function watchBench(onChange: () => void): void {
  let stopWatching: (() => void)[] = [];
  const watch = ({ run, camera }: Bench): (() => void)[] => [
    camera.subscribe(onChange),
    run.status.subscribe((now, before) => now.experiment !== before.experiment && onChange()),
  ];
  useWorkspace.subscribe(({ bench }, { bench: before }) => {
    if (bench === before) return;
    for (const stop of stopWatching) stop();
    stopWatching = bench ? watch(bench) : [];
    if (bench?.key === before?.key) onChange();
  });
}
