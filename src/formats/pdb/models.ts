import { InputError } from '../../model/errors.ts';
import type { Frame } from '../../model/state.ts';
import type { InputFile } from '../input-file.ts';
import type { Structure } from '../structure-builder.ts';
import { decodeText } from '../text.ts';
import type { TrajectoryReader } from '../trajectory.ts';
import { checkFrameAtoms, checkFrameIndex, soundFrame, warningsOnEnding } from '../trajectory-frames.ts';
import { readPdb } from './read.ts';

const ATOM_RECORD = /^(ATOM|HETATM)/gm;
/** As GROMACS and Holonome write it before a model. */
const TIME_NOTE = /^(?:TITLE|REMARK).* t= *(-?\d+\.\d+)(?: +step= *(\d+))?/m;

interface Model {
  /** Where it starts in the file's text. */
  readonly offset: number;
  readonly text: string;
}

/** The models of a PDB file as frames. A model with no cell of its own has that of the first. */
export function readPdbModels(input: InputFile): TrajectoryReader {
  const file = input.name;
  const text = decodeText(input);
  const { models, ending, isCutShort } = splitModels(text);
  const warnings = warningsOnEnding(file, models.length, isCutShort);
  const parse = (model: Model, more = ''): Structure => {
    try {
      return readPdb(model.text + more, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Read again behind as many lines as come before it, it fails with the line's number in the whole file.
      return readPdb(text.slice(0, model.offset).replace(/[^\n]+/g, '') + model.text + more, file);
    }
  };
  const { topology, box, warnings: remarks } = parse(models[0], ending);
  return {
    atomCount: topology.atomCount,
    frameCount: models.length,
    hasTimes: TIME_NOTE.test(models[0].text),
    topology,
    warnings: [...remarks, ...warnings],
    frame(index: number): Frame {
      checkFrameIndex(index, models.length);
      const place = { file, index };
      const model = parse(models[index]);
      checkFrameAtoms(model.topology.atomCount, topology.atomCount, place);
      const [, time = 0, step = index] = TIME_NOTE.exec(models[index].text) ?? [];
      const positions = Float32Array.from(model.models[0]);
      return soundFrame({ step: Number(step), time: Number(time), positions, cell: model.box ?? box }, place);
    },
  };
}

/** `ending` is what follows the last model, which is where most programs list the bonds. */
function splitModels(text: string): { models: Model[]; ending: string; isCutShort: boolean } {
  const atomsIn = (part: string): number => part.match(ATOM_RECORD)?.length ?? 0;
  const models: Model[] = [];
  let offset = 0;
  for (const { 0: closing, index } of text.matchAll(/^END(?:MDL)?\b.*\n?/gm)) {
    const model = { offset, text: text.slice(offset, index + closing.length) };
    if (model.text.search(ATOM_RECORD) < 0) continue;
    models.push(model);
    offset += model.text.length;
  }
  const rest = text.slice(offset);
  if (models.length > 0 && atomsIn(rest) === 0) return { models, ending: rest, isCutShort: /^MODEL/m.test(rest) };
  const isCutShort = models.length > 0 && (atomsIn(rest) < atomsIn(models[0].text) || !rest.endsWith('\n'));
  return { models: isCutShort ? models : [...models, { offset, text: rest }], ending: '', isCutShort };
}
