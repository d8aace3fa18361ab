import { create } from 'zustand';
import type { SettingName } from '../../experiment/settings.ts';
import type { Run } from '../run/run.ts';

/** A run, and the twin that was split from it. */
export interface Comparison {
  readonly lead: Run;
  readonly twin: Run;
  /** The one in which they may differ. */
  readonly setting: SettingName;
  /** ps. Up to here the two have one past, which only the lead has recorded. */
  readonly splitTime: number;
}

export const useComparisonStore = create<{ readonly comparison?: Comparison }>(() => ({}));

export function useComparison(lead: Run): Comparison | undefined {
  return useComparisonStore(({ comparison }) => (comparison?.lead === lead ? comparison : undefined));
}
