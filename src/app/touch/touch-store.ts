import { createStore, type StoreApi } from 'zustand';

export type Tool = 'turn' | 'pull' | 'measure' | 'rigid';

/** Two atoms for a distance, three for an angle, four for a dihedral. */
export type Measurement = readonly number[];

/** What the visitor is doing with the atoms of one system. */
export interface Touch {
  readonly tool: Tool;
  /** Of the spring, kJ/mol/nm. */
  readonly strength: number;
  /** How many atoms the next measurement takes, and those picked for it so far. */
  readonly atomsWanted: number;
  readonly picked: readonly number[];
  readonly measurements: readonly Measurement[];
  /** What a click adds to the part that is to be made rigid. */
  readonly unit: 'atom' | 'residue' | 'molecule';
  /** That part, as the setting `rigid` would name it and as atoms. */
  readonly selection: string;
  readonly selected: readonly number[];
  /** The last thing that happened, for screen readers. */
  readonly announcement: string;
}

export type TouchStore = StoreApi<Touch>;

export function createTouchStore(unit: Touch['unit']): TouchStore {
  return createStore<Touch>(() => ({
    tool: 'turn',
    strength: 500,
    atomsWanted: 2,
    picked: [],
    measurements: [],
    unit,
    selection: '',
    selected: [],
    announcement: '',
  }));
}

export function chooseTool(store: TouchStore, tool: Tool): void {
  store.setState({ tool, picked: [], selection: '', selected: [], announcement: '' });
}
