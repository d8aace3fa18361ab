import { concatenateBytes } from '../../math/arrays.ts';
import { type Box, lengthsAndAngles } from '../../model/box.ts';
import { NM_PER_ANGSTROM, RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { TrajectoryLayout, TrajectoryWriter } from '../trajectory.ts';
import {
  CELL_BYTES,
  COMMON_VERSION,
  CONTROL_BYTES,
  Control,
  PS_PER_AKMA,
  SIGNATURE,
  TITLE_LINE_BYTES,
} from './layout.ts';

const LARGEST_STEP = 2 ** 31 - 1;

/** Writes little-endian DCD as NAMD and OpenMM do, which is the variant that every program reads. */
export function createDcdWriter(layout: TrajectoryLayout): TrajectoryWriter {
  const atomCountRecord = record(4, (view) => view.setInt32(0, layout.topology.atomCount, true));
  return {
    header: (frameCount) => concatenateBytes([controlRecord(layout, frameCount), titleRecord(), atomCountRecord]),
    frame: ({ positions, box }) =>
      concatenateBytes([
        ...(layout.periodic ? [cellRecord(box)] : []),
        ...[0, 1, 2].map((axis) => axisRecord(positions, axis)),
      ]),
  };
}

function record(length: number, fill: (content: DataView) => void): Uint8Array {
  const view = new DataView(new ArrayBuffer(length + 8));
  view.setInt32(0, length, true);
  view.setInt32(length + 4, length, true);
  fill(new DataView(view.buffer, 4, length));
  return new Uint8Array(view.buffer);
}

function setText(view: DataView, offset: number, text: string): void {
  for (let n = 0; n < text.length; n++) view.setUint8(offset + n, text.charCodeAt(n));
}

function controlRecord(layout: TrajectoryLayout, frameCount: number): Uint8Array {
  const { firstStep, stepsPerFrame, timestep, periodic } = layout;
  const lastStep = firstStep + Math.max(frameCount - 1, 0) * stepsPerFrame;
  // Once steps outgrow 32 bits, counting whole frames as steps keeps the times right.
  const stride = lastStep > LARGEST_STEP ? stepsPerFrame : 1;
  return record(CONTROL_BYTES, (view) => {
    setText(view, 0, SIGNATURE);
    view.setInt32(Control.frameCount, frameCount, true);
    view.setInt32(Control.firstStep, Math.round(firstStep / stride), true);
    view.setInt32(Control.stepsPerFrame, stepsPerFrame / stride, true);
    view.setInt32(Control.lastStep, Math.round(lastStep / stride), true);
    view.setFloat32(Control.timestep, (stride * timestep) / PS_PER_AKMA, true);
    view.setInt32(Control.hasCell, Number(periodic), true);
    view.setInt32(Control.charmmVersion, COMMON_VERSION, true);
  });
}

function titleRecord(): Uint8Array {
  return record(4 + TITLE_LINE_BYTES, (view) => {
    view.setInt32(0, 1, true);
    setText(view, 4, 'REMARKS Written by Holonome'.padEnd(TITLE_LINE_BYTES));
  });
}

function cellRecord(box: Box | null): Uint8Array {
  return record(CELL_BYTES, (view) => {
    if (!box) return;
    const { lengths, angles } = lengthsAndAngles(box);
    const [a, b, c] = lengths.map((length) => length / NM_PER_ANGSTROM);
    // As the sine of its complement, the cosine of a right angle is exactly 0.
    const [cosAlpha, cosBeta, cosGamma] = angles.map((angle) => Math.sin((90 - angle) * RADIANS_PER_DEGREE));
    for (const [n, value] of [a, cosGamma, b, cosBeta, cosAlpha, c].entries()) view.setFloat64(8 * n, value, true);
  });
}

function axisRecord(positions: Float32Array, axis: number): Uint8Array {
  const atomCount = positions.length / 3;
  return record(4 * atomCount, (view) => {
    for (let atom = 0; atom < atomCount; atom++) {
      view.setFloat32(4 * atom, positions[3 * atom + axis] / NM_PER_ANGSTROM, true);
    }
  });
}
