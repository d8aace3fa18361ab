import { InstabilityError, type Remedy } from '../../model/errors.ts';

/** An error as plain data, which keeps its atoms and remedy on the way out of a worker. */
export interface Failure {
  readonly message: string;
  readonly atoms?: readonly number[];
  readonly remedy?: Remedy;
  /** The run is sound, but could not be saved. */
  readonly unsaved?: boolean;
}

export class StorageError extends Error {
  constructor(cause: unknown) {
    const { name, message } = cause as Error;
    const reason = name === 'QuotaExceededError' ? 'the storage of this browser is full.' : message;
    super(`The run is paused, and nothing is lost. It cannot be saved: ${reason}`, { cause });
  }
}

/** Also for errors thrown across a worker's boundary, which keep their name and lose their class. */
export function failureOf(error: unknown): Failure {
  if (error instanceof InstabilityError) return { message: error.message, atoms: error.atoms, remedy: error.remedy };
  if (error instanceof StorageError) return { message: error.message, unsaved: true };
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'InputError' || name === 'InstabilityError') return { message };
  console.error(error);
  return { message: `Something unexpected went wrong: ${message}` };
}
