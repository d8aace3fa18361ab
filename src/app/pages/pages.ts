import { type ComponentType, lazy } from 'react';
import { LessonsPage } from './lessons-page.tsx';
import { MissingPage } from './missing-page.tsx';
import { SystemsPage } from './systems-page.tsx';

interface Page {
  readonly title: string;
  readonly Content: ComponentType;
}

const EquilibriaPage = lazy(async () => ({
  default: (await import('../equilibria/equilibria-page.tsx')).EquilibriaPage,
}));

const SavedPage = lazy(async () => ({ default: (await import('../saved/saved-page.tsx')).SavedPage }));

const SolverRacePage = lazy(async () => ({
  default: (await import('../solver-race/solver-race-page.tsx')).SolverRacePage,
}));

const BenchmarkPage = lazy(async () => ({ default: (await import('../benchmark/benchmark-page.tsx')).BenchmarkPage }));

/** Each has the address #/name and a place in the top bar or its menu. The run goes on behind it. */
export const PAGES: Readonly<Record<string, Page>> = {
  lessons: { title: 'Lessons', Content: LessonsPage },
  systems: { title: 'Systems', Content: SystemsPage },
  equilibria: { title: 'Equilibria', Content: EquilibriaPage },
  'solver-race': { title: 'Solver race', Content: SolverRacePage },
  benchmark: { title: 'Benchmark', Content: BenchmarkPage },
  saved: { title: 'Saved runs', Content: SavedPage },
};

export function pageNamed(name: string): Page {
  return Object.hasOwn(PAGES, name) ? PAGES[name] : { title: 'No such page', Content: MissingPage };
}
