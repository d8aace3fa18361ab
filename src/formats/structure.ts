import type { InputFile } from './input-file.ts';
import { readMmcif } from './mmcif/read.ts';
import { readPdb } from './pdb/read.ts';
import type { Structure } from './structure-builder.ts';
import { decodeText } from './text.ts';

export type { Structure };

/** Reads an unpacked PDB or mmCIF file, whichever its content shows it to be. */
export function readStructure(file: InputFile): Structure {
  const text = decodeText(file);
  const isMmcif = /^[ \t]*_atom_site\./im.test(text) || /^\s*data_/i.test(text);
  return (isMmcif ? readMmcif : readPdb)(text, file.name);
}
