import type { InputFile } from '../formats/input-file.ts';
import { InputError } from '../model/errors.ts';
import type { Task } from '../model/task.ts';

const DOWNLOADS = 'https://files.rcsb.org/download';
/** Four characters as in 1UBQ, or the extended form pdb_00001ubq. */
const CODE = /^([1-9][a-z\d]{3}|pdb_[a-z\d]{8})$/i;

export const isPdbCode = (code: string): boolean => CODE.test(code.trim());

/** Downloads an entry of the Protein Data Bank as mmCIF, the one format in which every entry exists. */
export async function fetchPdbEntry(code: string, { signal, onProgress }: Task = {}): Promise<InputFile> {
  if (!isPdbCode(code)) {
    throw new InputError(`"${code}" is not a PDB code. A code is a digit and three letters or digits, such as 1UBQ.`);
  }
  const entry = code.includes('_') ? code.trim().toLowerCase() : code.trim().toUpperCase();
  const name = `${entry}.cif`;
  const unreachable = (): never => {
    signal?.throwIfAborted();
    throw new InputError(
      `Could not reach the Protein Data Bank to fetch ${entry}. Check that you are online, or open a downloaded file.`,
    );
  };
  onProgress?.(`Fetching ${entry}`, 0);
  const response = await fetch(`${DOWNLOADS}/${name}`, { signal, credentials: 'omit' }).catch(unreachable);
  if (response.status === 404) throw new InputError(`The Protein Data Bank has no entry ${entry}.`);
  if (!response.ok) {
    throw new InputError(
      `The Protein Data Bank could not deliver ${entry} (status ${response.status}). Try again later.`,
    );
  }
  return { name, bytes: new Uint8Array(await response.arrayBuffer().catch(unreachable)) };
}
