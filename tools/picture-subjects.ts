import { LESSONS } from '../src/lessons/catalog.ts';
import { BEAD_PRESETS } from '../src/prepare/bead-presets.ts';
import { PRESETS } from '../src/prepare/presets.ts';

/** What tools/make-pictures.ts photographs. */
export interface Subject {
  readonly name: string;
  readonly hash: string;
  /** How long it runs first. */
  readonly seconds?: number;
  /** The part to take, on a page that has no run. */
  readonly chart?: string;
}

interface Pose {
  /** Which experiment of a lesson, from 1. */
  readonly step?: number;
  /** As in a link. */
  readonly camera?: string;
  readonly seconds?: number;
}

const closeUp = (zoom: number): string => `-16.9_28.5_4.3_${zoom}`;

/** Several lessons share a system, so each shows what is its own. */
const LESSON_POSES: Readonly<Record<string, Pose>> = {
  'time-step': { camera: closeUp(1.25) },
  'melting-argon': { camera: closeUp(1.9), seconds: 2 },
  'protein-in-water': { camera: closeUp(2.6) },
  shake: { camera: closeUp(3), seconds: 2 },
  settle: { camera: closeUp(4.5) },
  adjust: { camera: '20_-35_0_2' },
  'constraint-force': { camera: closeUp(4), seconds: 5 },
  'linear-molecules': { camera: closeUp(3.5), seconds: 2 },
  'm-rattle': { step: 3, camera: closeUp(1.7) },
  shape: { step: 2, camera: closeUp(1.5) },
  'articulated-body': { camera: '-25_15_70_1.5' },
  fixman: { camera: closeUp(3) },
  'quasi-hamiltonian': { camera: closeUp(1.7) },
  'b-matrix': { camera: closeUp(1.5), seconds: 2 },
  unres: { camera: closeUp(1.7), seconds: 6 },
  'metric-force': { seconds: 1 },
  falco: { camera: closeUp(1.4), seconds: 6 },
  thermostats: { step: 3, camera: closeUp(1.15) },
  'trotter-npt': { camera: closeUp(1.2) },
  'impulsive-thermostats': { step: 2, camera: '20_-35_0_1.8', seconds: 2 },
  'stochastic-phase-space': { camera: closeUp(2.6) },
};

const SYSTEM_POSES: Readonly<Record<string, Pose>> = {
  villin: { camera: closeUp(1.3) },
  'villin-water': { camera: closeUp(1.8) },
  'alanine-dipeptide-water': { camera: closeUp(3) },
  argon: { seconds: 10 },
  benzene: { camera: '-60_10_0_1.1' },
  oscillator: { camera: closeUp(0.4) },
  'four-beads': { camera: closeUp(2) },
  unres: { camera: closeUp(1.5), seconds: 6 },
  'unres-protein-a': { camera: closeUp(2), seconds: 6 },
  decane: { camera: closeUp(1.4) },
};

function lessonSubject(id: string): Subject {
  const { step = 1, camera = closeUp(1.4), seconds } = LESSON_POSES[id] ?? {};
  return { name: `lesson-${id}`, hash: `#/lesson/${id}/${step}?camera=${camera}`, seconds };
}

function systemSubject(preset: string): Subject {
  const { camera, seconds = preset in BEAD_PRESETS ? 2 : 0 } = SYSTEM_POSES[preset] ?? {};
  return { name: `system-${preset}`, hash: `#/run?preset=${preset}${camera ? `&camera=${camera}` : ''}`, seconds };
}

export const SUBJECTS: readonly Subject[] = [
  ...LESSONS.filter(({ theme }) => theme !== 'equilibria').map(({ id }) => lessonSubject(id)),
  { name: 'lesson-equilibria', hash: '#/equilibria', chart: '[aria-label="Speciation plot"] .plot-canvas' },
  { name: 'solver-race', hash: '#/solver-race?molecule=decane', chart: '.race-track .plot-canvas' },
  ...Object.keys(PRESETS).map(systemSubject),
];

export const SCREENSHOT = { hash: `#/lesson/protein-in-water/2?camera=${closeUp(1.25)}`, picoseconds: 3 };
