import { elementSymbol } from '../../model/elements.ts';
import type { Frame } from '../../model/state.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import type { TrajectoryLayout, TrajectoryWriter } from '../trajectory.ts';

const angstroms = (nanometres: number): string => (nanometres / NM_PER_ANGSTROM).toFixed(5);

/** Extended XYZ: plain XYZ whose comment line gives the cell, the meaning of the columns and the time. */
export function createXyzWriter({ topology }: TrajectoryLayout): TrajectoryWriter {
  const symbols = Array.from(topology.elements, (element) => elementSymbol(element).padEnd(2));
  return {
    header: () => new Uint8Array(),
    frame(frame: Frame): Uint8Array {
      const at = (slot: number): string => angstroms(frame.positions[slot]).padStart(11);
      const lines = symbols.map(
        (symbol, atom) => `${symbol} ${at(3 * atom)} ${at(3 * atom + 1)} ${at(3 * atom + 2)}\n`,
      );
      return new TextEncoder().encode(`${topology.atomCount}\n${commentOn(frame)}\n${lines.join('')}`);
    },
  };
}

/** Programs disagree on the unit of "Time", so the key here names its own. */
function commentOn({ box, step, time }: Frame): string {
  const cell = box ? `Lattice="${Array.from(box, angstroms).join(' ')}" pbc="T T T"` : 'pbc="F F F"';
  return `${cell} Properties=species:S:1:pos:R:3 step=${step} time_ps=${time.toFixed(6)}`;
}
