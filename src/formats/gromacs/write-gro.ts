import { vectorAt } from '../../math/vector.ts';
import type { Box } from '../../model/box.ts';
import type { Topology } from '../../model/topology.ts';
import { BOX_ORDER } from './gro.ts';
import { atomNameOf, residueNameOf, titleLine } from './write-names.ts';

/** The usual three decimals would change the energy. Twice the usual width is one that OpenMM's reader takes too. */
const WIDTH = 16;
const DECIMALS = WIDTH - 5;
/** Numbers start again when their five columns are full. */
const NUMBERS = 100_000;

export function writeGro(
  title: string,
  topology: Topology,
  { positions, velocities, box }: { positions: Float64Array; velocities?: Float64Array; box: Box },
): string {
  const columns = (values: readonly number[]): string =>
    values.map((value) => value.toFixed(DECIMALS).padStart(WIDTH)).join('');
  const number = (value: number): string => String(value % NUMBERS).padStart(5);
  const atoms = Array.from(topology.atomResidues, (residue, atom) =>
    [
      number(residue + 1),
      residueNameOf(topology, atom).padEnd(5),
      atomNameOf(topology, atom).padStart(5),
      number(atom + 1),
      columns(vectorAt(positions, atom)),
      velocities ? columns(vectorAt(velocities, atom)) : '',
    ].join(''),
  );
  const cell = BOX_ORDER.map((slot) => box[slot]);
  const boxLine = columns(cell.slice(3).every((value) => value === 0) ? cell.slice(0, 3) : cell);
  return `${titleLine(title)}\n${topology.atomCount}\n${atoms.join('\n')}\n${boxLine}\n`;
}
