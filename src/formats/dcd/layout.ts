/**
 * A DCD file is a series of Fortran records, each with its length in bytes before and after it: "CORD" and twenty
 * control words; title lines; the number of atoms; then for each frame the cell, all x, all y and all z, in Å.
 */

export const SIGNATURE = 'CORD';
export const CONTROL_BYTES = 84;
export const CELL_BYTES = 48;
export const TITLE_LINE_BYTES = 80;

/** Where each control word lies in the first record, in bytes. */
export const Control = {
  frameCount: 4,
  firstStep: 8,
  stepsPerFrame: 12,
  lastStep: 16,
  fixedAtomCount: 36,
  /** In single precision; X-PLOR's is in double precision and covers the next word too. */
  timestep: 40,
  hasCell: 44,
  hasFourthDimension: 48,
  hasCharges: 52,
  /** 0 in X-PLOR's files. */
  charmmVersion: 80,
} as const;

/** The version that NAMD, OpenMM and most other programs claim. */
export const COMMON_VERSION = 24;

/** CHARMM's unit of time, in which Å, kcal/mol and amu are consistent. */
export const PS_PER_AKMA = 0.04888821;
