import { type Experiment, presetExperiment } from '../../experiment/experiment.ts';
import { experimentFromQuery, experimentToQuery, settingsFromQuery, settingsToQuery } from '../../experiment/link.ts';
import type { Settings } from '../../experiment/settings.ts';
import { poseFromText, poseToText } from './camera-link.ts';
import type { CameraPose } from './camera-pose.ts';

/** What the address says. All of it stands after the #, so any static host and sub-path will do. */
export type Route = { readonly kind: 'page'; readonly name: string } | BenchRoute;

export type BenchRoute = { readonly camera?: CameraPose } & (
  | { readonly kind: 'run'; readonly experiment: Experiment }
  /** `step` counts the lesson's experiments from 0. `changes` are what the reader has changed in that one. */
  | { readonly kind: 'lesson'; readonly id: string; readonly step: number; readonly changes?: Partial<Settings> }
  /** Files stay on the visitor's machine, and `key` finds them again while the tab is open. */
  | { readonly kind: 'files'; readonly key: string }
);

export const HOME = { kind: 'run', experiment: presetExperiment('villin') } satisfies Route;

/** Throws an InputError for a link with unknown or impossible settings. */
export function parseRoute(hash: string): Route {
  const [, path, search = ''] = /^#?\/?([^?]*)(?:\?(.*))?$/s.exec(hash) ?? [];
  const [head, name = '', step] = path.split('/');
  if (head === '') return HOME;
  if (head !== 'run' && head !== 'lesson' && head !== 'files') return { kind: 'page', name: head };
  const query = new URLSearchParams(search);
  const pose = query.get('camera');
  const camera = pose === null ? undefined : poseFromText(pose);
  query.delete('camera');
  if (head === 'run') return { kind: 'run', experiment: experimentFromQuery(query), camera };
  if (head === 'files') return { kind: 'files', key: name, camera };
  const changes = String(query) ? settingsFromQuery(query) : undefined;
  return { kind: 'lesson', id: name, step: Math.max(0, (Number.parseInt(step, 10) || 1) - 1), changes, camera };
}

export function hashOf(route: Route): string {
  if (route.kind === 'page') return `#/${route.name}`;
  const [path, query = new URLSearchParams()] = partsOf(route);
  const pose = route.camera && poseToText(route.camera);
  if (pose) query.set('camera', pose);
  return String(query) ? `#/${path}?${query}` : `#/${path}`;
}

function partsOf(route: BenchRoute): [path: string, query?: URLSearchParams] {
  switch (route.kind) {
    case 'run':
      return ['run', experimentToQuery(route.experiment)];
    case 'lesson':
      return [`lesson/${route.id}/${route.step + 1}`, settingsToQuery(route.changes ?? {})];
    case 'files':
      return [`files/${route.key}`];
  }
}
