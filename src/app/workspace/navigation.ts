import type { SettingName } from '../../experiment/settings.ts';
import { loadLesson } from '../../lessons/catalog.ts';
import { InputError } from '../../model/errors.ts';
import { findRun } from '../saved/folders.ts';
import { isCancellation } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { RunRequest, SavedRequest } from '../worker/protocol.ts';
import { USUAL_POSE } from './camera-pose.ts';
import { cancelOpening, openingsEnded, openRun, type Place, reportProblem } from './open-run.ts';
import { type BenchRoute, HOME, hashOf, parseRoute, type Route } from './route.ts';
import { type Bench, type OpenLesson, useWorkspace } from './store.ts';
import { watchBench } from './watch-bench.ts';

const FILE_SETS_KEPT = 5;
/** How to open the latest of the user's files again, for Back and Forward. */
const earlierFiles = new Map<string, RunRequest>();

/** Browsers refuse a page that rewrites its address many times a second, as a dragged slider would. */
const ADDRESS_DELAY_MS = 200;
let addressTimer: ReturnType<typeof setTimeout> | undefined;
/** While an address is being followed, the bench on show is not yet the one that it names. */
let addressesUnderWay = 0;

/** Follows the address, now and whenever it changes, and keeps it up to date. */
export function startNavigation(): void {
  window.addEventListener('hashchange', followAddress);
  watchBench(updateAddressSoon);
  followAddress();
}

function updateAddressSoon(): void {
  const { hash } = location;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(
    () => location.hash === hash && addressesUnderWay === 0 && updateAddress(),
    ADDRESS_DELAY_MS,
  );
}

async function followAddress(): Promise<void> {
  const { hash } = location;
  addressesUnderWay++;
  try {
    await follow(parseRoute(hash));
  } catch (error) {
    // Files that were dropped meanwhile go first.
    await openingsEnded();
    if (location.hash !== hash) return;
    useWorkspace.setState({ page: undefined });
    // A bad link on arrival still leaves something to look at.
    if (!useWorkspace.getState().bench) await follow(HOME).catch(reportProblem);
    reportProblem(error);
    updateAddress();
  } finally {
    addressesUnderWay--;
  }
}

async function follow(route: Route): Promise<void> {
  if (route.kind === 'page') {
    // Backing out of an address that is still opening keeps the present run.
    if (addressesUnderWay > 1 && useWorkspace.getState().bench) cancelOpening();
    return useWorkspace.setState({ page: route.name, pageLesson: undefined });
  }
  if (route.kind === 'lesson' && (await openOnPage(route))) return;
  useWorkspace.setState({ page: undefined });
  const { bench } = useWorkspace.getState();
  if (bench && isSameRun(routeOf(bench), route)) {
    cancelOpening();
    if (hashOf(routeOf(bench)) !== hashOf(route)) bench.camera.setState(route.camera ?? USUAL_POSE);
    return rememberRun();
  }
  // An earlier entry of this very run, from before a setting was changed.
  if (bench?.run.facts.savedAs && bench.run.facts.savedAs === history.state?.saved) {
    cancelOpening();
    return updateAddress();
  }
  const { hash } = location;
  const saved = await savedRunOfEntry();
  const { request, lesson } = await resolve(route, saved);
  if (location.hash !== hash) return;
  const place = { lesson, key: route.kind === 'files' ? route.key : newKey() };
  const { run, camera } = await (saved ? resumeOrStart(saved, request, place) : openRun(request, place));
  if (route.camera) camera.setState(route.camera);
  if (saved) updateAddress();
  else rememberRun();
  if (!matchMedia('(prefers-reduced-motion: reduce)').matches) run.play();
}

function isSameRun(one: BenchRoute, other: BenchRoute): boolean {
  return hashOf({ ...one, camera: undefined }) === hashOf({ ...other, camera: undefined });
}

/** An entry in the history remembers its run, so that a reload, Back and Forward go on where it was. */
function rememberRun(address?: string): void {
  const { bench, page } = useWorkspace.getState();
  if (!page) history.replaceState({ saved: bench?.run.facts.savedAs }, '', address);
}

async function savedRunOfEntry(): Promise<SavedRequest | undefined> {
  const saved: unknown = history.state?.saved;
  return typeof saved === 'string' && (await findRun(saved)) ? { saved } : undefined;
}

/** A duplicated tab finds its run taken, and starts the same experiment afresh. */
async function resumeOrStart(saved: SavedRequest, request: RunRequest, place: Place): Promise<Bench> {
  try {
    return await openRun(saved, place);
  } catch (error) {
    if (isCancellation(error) || request === saved) throw error;
    const bench = await openRun(request, place);
    reportProblem(new InputError(`${failureOf(error).message} The experiment has started afresh here.`));
    return bench;
  }
}

/** A lesson of reactions opens on the Equilibria page. False if the lesson is one that still needs its run opened. */
async function openOnPage({ id, step }: Extract<Route, { kind: 'lesson' }>): Promise<boolean> {
  const { hash } = location;
  const lesson = await loadLesson(id);
  if (location.hash !== hash) return true;
  if (!lesson.reactions) return false;
  const pageLesson = { lesson, step: Math.min(step, lesson.reactions.length - 1) };
  useWorkspace.setState({ page: 'equilibria', pageLesson });
  return true;
}

async function resolve(route: BenchRoute, saved?: SavedRequest): Promise<{ request: RunRequest; lesson?: OpenLesson }> {
  if (route.kind === 'run') return { request: { experiment: route.experiment } };
  if (route.kind === 'files') {
    const request = earlierFiles.get(route.key) ?? saved;
    if (request) return { request };
    throw new InputError('This address stands for files that were opened earlier and are not kept. Open them again.');
  }
  const lesson = await loadLesson(route.id);
  const step = Math.min(route.step, lesson.experiments.length - 1);
  const { system, settings } = lesson.experiments[step].experiment;
  return { request: { experiment: { system, settings: { ...settings, ...route.changes } } }, lesson: { lesson, step } };
}

/** Opens what no link can hold, and makes it a new entry in the history. */
export async function openAsNewEntry(request: RunRequest): Promise<void> {
  const bench = await openRun(request, { key: newKey() });
  useWorkspace.setState({ page: undefined });
  history.pushState(null, '', hashOf(routeOf(bench)));
  updateAddress();
  bench.run.play();
}

/** Brings the address in line with the current run. */
export function updateAddress(): void {
  const { bench, page } = useWorkspace.getState();
  if (!bench || page) return;
  const route = routeOf(bench);
  rememberRun(hashOf(route));
  if (route.kind !== 'files') return;
  const { experiment } = bench.run.status.getState();
  const played = !bench.run.facts.simulation && experiment.system.kind === 'files' && experiment.system.files;
  earlierFiles.set(route.key, played ? { files: played, settings: {}, purpose: 'play' } : { experiment });
  for (const key of [...earlierFiles.keys()].slice(0, -FILE_SETS_KEPT)) earlierFiles.delete(key);
}

export function routeOf({ run, lesson, key, camera: pose }: Bench): BenchRoute {
  const { experiment } = run.status.getState();
  const camera = pose.getState();
  if (experiment.system.kind === 'files') return { kind: 'files', key, camera };
  if (!lesson) return { kind: 'run', experiment, camera };
  const given = lesson.lesson.experiments[lesson.step].experiment.settings;
  const changed = Object.entries(experiment.settings).filter(([name, value]) => value !== given[name as SettingName]);
  return { kind: 'lesson', id: lesson.lesson.id, step: lesson.step, changes: Object.fromEntries(changed), camera };
}

function newKey(): string {
  return Math.random().toString(36).slice(2, 10);
}
