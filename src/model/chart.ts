import type { Estimate } from '../math/statistics.ts';

export interface Axis {
  readonly label: string;
  readonly unit: string;
  readonly range?: readonly [number, number];
  readonly logarithmic?: boolean;
}

export interface Series {
  readonly label: string;
  /** `theory` is a line to compare with, drawn dashed. */
  readonly style: 'line' | 'bars' | 'points' | 'theory';
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** For a fitted curve, the index of the series that it was fitted to, whose colour it takes. */
  readonly follows?: number;
}

/** A plot as plain data, for the app to draw or a file to hold. */
export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Numbers read off the curves, such as a diffusion coefficient. */
  readonly results?: readonly (Estimate & { readonly label: string; readonly unit: string })[];
}
