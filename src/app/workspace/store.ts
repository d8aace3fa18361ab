import { create } from 'zustand';
import type { Settings } from '../../experiment/settings.ts';
import type { Lesson, LessonSummary } from '../../lessons/lesson.ts';
import type { Run } from '../run/run.ts';
import type { Progress } from '../worker/protocol.ts';
import type { CameraStore } from './camera-pose.ts';

export interface OpenLesson {
  readonly lesson: Lesson & LessonSummary;
  /** Which of its experiments is running. */
  readonly step: number;
}

/** A run and how the visitor came to it. */
export interface Bench {
  readonly run: Run;
  readonly lesson?: OpenLesson;
  /** Stays the same across restarts, so that the view and the plots are kept; new for each system opened. */
  readonly key: string;
  /** Lives as long as the key. */
  readonly camera: CameraStore;
}

export interface Workspace {
  readonly bench?: Bench;
  /** The page in front of the laboratory, if any. */
  readonly page?: string;
  /** The lesson that the page belongs to, for one that has no run. */
  readonly pageLesson?: OpenLesson;
  /** Present while a run is being opened. */
  readonly opening?: Progress;
  /** Changes of settings that have been asked for and are not yet in force. */
  readonly requested: Partial<Settings>;
  /** Why the last request was refused. */
  readonly problem?: string;
}

export const useWorkspace = create<Workspace>(() => ({ requested: {} }));
