import { checkAtomCount, LIMITS } from '../model/limits.ts';
import type { InputFile } from './input-file.ts';
import { readMmcif } from './mmcif/read.ts';
import { readPdb } from './pdb/read.ts';
import type { Structure } from './structure-builder.ts';
import { decodeText } from './text.ts';

export type { Structure };

const SHORTEST_RECORD = 30;
const [NEWLINE, SPACE] = [10, 32];

/** Reads an unpacked PDB or mmCIF file, whichever its content shows it to be. */
export function readStructure(file: InputFile): Structure {
  if (file.bytes.length > LIMITS.atoms * SHORTEST_RECORD)
    checkAtomCount(leadingAtomRecords(file.bytes), { file: file.name });
  const text = decodeText(file);
  const isMmcif = /^[ \t]*_atom_site\./im.test(text) || /^\s*data_/i.test(text);
  return (isMmcif ? readMmcif : readPdb)(text, file.name);
}

/**
 * These formats state no count, so a huge file's first model is counted in its bytes, before anything is built.
 * An mmCIF row usually ends with its model's number; where it does not, this counts too few, which is safe.
 */
function leadingAtomRecords(bytes: Uint8Array): number {
  const begins = (at: number, word: string): boolean => {
    for (let n = 0; n < word.length; n++) if (bytes[at + n] !== word.charCodeAt(n)) return false;
    return true;
  };
  let [count, isMmcif, model] = [0, false, 0];
  for (let at = 0, end = 0; end >= 0; at = end + 1) {
    end = bytes.indexOf(NEWLINE, at);
    if (begins(at, 'ATOM') || begins(at, 'HETATM')) {
      let last = end;
      while (bytes[last] <= SPACE) last--;
      if (count > 0 && isMmcif && bytes[last] !== model) break;
      model = bytes[last];
      count++;
    } else if (count > 0 && (begins(at, 'END') || begins(at, 'MODEL'))) break;
    else isMmcif ||= begins(at, '_atom_site.');
  }
  return count;
}
