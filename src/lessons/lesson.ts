import type { AnalysisName } from '../analysis/catalog.ts';
import type { Platform } from '../backends/platform.ts';
import type { ObservableName } from '../dynamics/sample.ts';
import type { Example } from '../equilibria/examples.ts';
import type { Experiment } from '../experiment/experiment.ts';
import type { SettingName } from '../experiment/settings.ts';
import type { InputFile } from '../formats/input-file.ts';
import type { Task } from '../model/task.ts';

export type ThemeName = 'opening' | 'constraints' | 'internal' | 'ensembles' | 'flow' | 'equilibria';

/** What can be said of a lesson without loading it. */
export interface LessonSummary {
  readonly id: string;
  readonly theme: ThemeName;
  readonly title: string;
  /** The question that the lesson answers. */
  readonly question: string;
  /** Authors and year of the paper; for an opening lesson, where its claims come from. */
  readonly paper: string;
  /** The PDB code of the paper's protein, if the studies read `StudyContext.files`. */
  readonly paperProtein?: string;
}

/** Asked before the explanation, so that the reader commits to an answer and then finds out. */
export interface Prediction {
  readonly question: string;
  readonly options: readonly string[];
  /** The index of the right option. */
  readonly answer: number;
  /** Shown once the reader has chosen: how to see it happen, and why. */
  readonly explanation: string;
}

export interface Lesson {
  readonly prediction: Prediction;
  /** Markdown, with TeX between $ or $$. */
  readonly text: string;
  /** The first one opens with the lesson. */
  readonly experiments: readonly LessonExperiment[];
  /** For a lesson with no Simulation: these take the place of the experiments, and open on the Equilibria page. */
  readonly reactions?: readonly Example[];
  readonly studies: readonly Study[];
}

export interface LessonExperiment {
  readonly title: string;
  readonly experiment: Experiment;
  /** The three to five settings that matter here. */
  readonly controls: readonly SettingName[];
  readonly plots: readonly ObservableName[];
  /** Shown before the plots against time. */
  readonly charts?: readonly AnalysisName[];
}

/** When a measured number counts as agreeing with the paper. */
export type Expectation =
  { readonly below: number } | { readonly above: number } | { readonly near: number; readonly within: number };

/** A statement of the paper that can be put to the test with one number. */
export interface Claim {
  /** What is measured, with its unit. */
  readonly statement: string;
  /** What the paper gives: a number, or its words when it gives none. */
  readonly paper: number | string;
  readonly expect: Expectation;
  /** A ratio of wall-clock times. Such claims stay out of the tests. */
  readonly timed?: boolean;
  /** The cause, as far as it is known, shown if the claim comes out otherwise. */
  readonly causeIfDifferent?: string;
}

/** An exact result is a plain number. */
export type Measurement = number | { readonly value: number; readonly standardError: number };

export interface StudyContext extends Task {
  readonly platform: Platform;
  /** The same measurements over shorter runs. */
  readonly quick: boolean;
  /** The user's own protein, for a study whose paper used one that is not bundled. */
  readonly files?: readonly InputFile[];
}

/** One computation, and the claims that it settles. */
export interface Study<Key extends string = string> {
  readonly claims: Readonly<Record<Key, Claim>>;
  /** A statistical run of more than some ten seconds even when quick. Such studies stay out of the tests. */
  readonly long?: boolean;
  measure(context: StudyContext): Promise<Record<Key, Measurement>>;
}

/** Checks that `measure` answers exactly the claims made. */
export function defineStudy<Key extends string>(study: {
  readonly claims: Readonly<Record<Key, Claim>>;
  readonly long?: boolean;
  measure(context: StudyContext): Promise<Record<NoInfer<Key>, Measurement>>;
}): Study {
  return study;
}
