import { InputError } from '../model/errors.ts';
import { numberParameter, textParameter, type ValuesOf } from '../model/parameter.ts';

/** What shapes the chains of the bead presets. */
export const beadParameters = {
  beads: numberParameter({
    label: 'Beads',
    help: 'How many beads each chain has.',
    unit: '',
    default: 9,
    range: [2, 1_000_000],
    slider: { range: [2, 128], logarithmic: true },
    integer: true,
    live: false,
  }),
  chains: numberParameter({
    label: 'Chains',
    help: 'How many chains there are. They do not feel each other, so more of them only gather statistics faster.',
    unit: '',
    default: 1,
    range: [1, 1_000_000],
    slider: { range: [1, 10_000], logarithmic: true },
    integer: true,
    live: false,
  }),
  rodLength: numberParameter({
    label: 'Rod length',
    help: 'The fixed distance from one bead to the next.',
    unit: 'nm',
    default: 0.25,
    range: [0.001, 1000],
    live: false,
  }),
  beadMasses: textParameter({
    label: 'Bead masses',
    help: 'In amu, parted by spaces. A short list is repeated along the chain.',
    default: '100',
    example: '100 20',
    live: false,
  }),
};

export type BeadSettings = ValuesOf<typeof beadParameters>;

/** A value for each of `beads` from a list that is repeated as needed. `label` names the setting in an error. */
export function valuesAlongChain(list: string, beads: number, label: string): Float64Array {
  const words = list.trim().split(/\s*[;\s]\s*|,\s+/);
  const wrong = words.find((word) => !(Number(word) > 0 && Number.isFinite(Number(word))));
  if (wrong !== undefined) throw new InputError(`${label} must be positive numbers parted by spaces, not "${wrong}".`);
  if (words.length > beads) throw new InputError(`${label} lists ${words.length} values for ${beads} beads.`);
  return Float64Array.from({ length: beads }, (_, bead) => Number(words[bead % words.length]));
}
