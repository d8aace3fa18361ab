import { type Experiment, presetExperiment } from '../../experiment/experiment.ts';
import { experimentFromQuery, experimentToQuery } from '../../experiment/link.ts';

/** What the address says. All of it stands after the #, so any static host and sub-path will do. */
export type Route =
  | { readonly kind: 'page'; readonly name: string }
  | { readonly kind: 'run'; readonly experiment: Experiment }
  /** `step` counts the lesson's experiments from 0. `experiment` is present if the reader has changed that one. */
  | { readonly kind: 'lesson'; readonly id: string; readonly step: number; readonly experiment?: Experiment }
  /** Files stay on the visitor's machine, and `key` finds them again while the tab is open. */
  | { readonly kind: 'files'; readonly key: string };

export const HOME = { kind: 'run', experiment: presetExperiment('villin') } satisfies Route;

/** Throws an InputError for a link with unknown or impossible settings. */
export function parseRoute(hash: string): Route {
  const [, path, search = ''] = /^#?\/?([^?]*)(?:\?(.*))?$/s.exec(hash) ?? [];
  const [head, name = '', step] = path.split('/');
  const query = new URLSearchParams(search);
  switch (head) {
    case '':
      return HOME;
    case 'run':
      return { kind: 'run', experiment: experimentFromQuery(query) };
    case 'lesson':
      return {
        kind: 'lesson',
        id: name,
        step: Math.max(0, (Number.parseInt(step, 10) || 1) - 1),
        experiment: search ? experimentFromQuery(query) : undefined,
      };
    case 'files':
      return { kind: 'files', key: name };
    default:
      return { kind: 'page', name: head };
  }
}

export function hashOf(route: Route): string {
  switch (route.kind) {
    case 'page':
      return `#/${route.name}`;
    case 'run':
      return `#/run${searchOf(route.experiment)}`;
    case 'lesson':
      return `#/lesson/${route.id}/${route.step + 1}${searchOf(route.experiment)}`;
    case 'files':
      return `#/files/${route.key}`;
  }
}

function searchOf(experiment: Experiment | undefined): string {
  const query = experiment && experimentToQuery(experiment);
  return query ? `?${query}` : '';
}
