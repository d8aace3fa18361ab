/** How fast a run may go. A small system at full speed is a blur. */
export const PACES = {
  slow: { title: 'Slow motion', stepsPerSecond: 30, replayFramesPerSecond: 4 },
  watchable: { title: 'Watchable', stepsPerSecond: 360, replayFramesPerSecond: 15 },
  full: { title: 'Full speed', stepsPerSecond: Number.POSITIVE_INFINITY, replayFramesPerSecond: 60 },
} as const;

export type Pace = keyof typeof PACES;

const MOST_ATOMS_PACED = 1000;

export function usualPace(atomCount: number): Pace {
  return atomCount <= MOST_ATOMS_PACED ? 'watchable' : 'full';
}
