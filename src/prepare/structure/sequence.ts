import { quote, splitLines } from '../../formats/text.ts';
import { InputError } from '../../model/errors.ts';
import { AMINO_ACIDS_BY_LETTER, aminoAcidOf } from './names.ts';

/** FASTA, or nothing but letters. */
export const looksLikeSequence = (text: string): boolean => /^\s*[>;]/.test(text) || !/[^a-z\s*-]/i.test(text);

/** The residue names of a sequence in one-letter code, or in three-letter names with spaces or hyphens between. */
export function readSequence(text: string, file: string): string[] {
  const lines = splitLines(text).map((line) => line.trim().toUpperCase());
  const headers = [...lines.keys()].filter((n) => lines[n].startsWith('>'));
  if (headers.length > 1) {
    throw new InputError('A second sequence starts here; only one chain can be built.', { file, line: headers[1] + 1 });
  }
  const wordsByLine = lines.map((line) => (/^[>;]/.test(line) ? [] : line.split(/[\s*-]+/).filter(Boolean)));
  const words = wordsByLine.flat();
  if (words.length === 0) throw new InputError('There are no atoms and no sequence in this file.', { file });
  const isNamed = (word: string): boolean => aminoAcidOf(word) !== undefined || word === 'ACE' || word === 'NME';
  const usesNames = words.length > 1 && words.every(({ length }) => length === 3) && words.some(isNamed);
  return wordsByLine.flatMap((line, index) =>
    (usesNames ? line : [...line.join('')]).map((code) => {
      const name = usesNames && isNamed(code) ? code : AMINO_ACIDS_BY_LETTER.get(code);
      if (!name) throw new InputError(`${quote(code)} is not the code of an amino acid.`, { file, line: index + 1 });
      return name;
    }),
  );
}
