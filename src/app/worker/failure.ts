import { InstabilityError, type Remedy } from '../../model/errors.ts';

/** An error as plain data, which keeps its atoms and remedy on the way out of a worker. */
export interface Failure {
  readonly message: string;
  readonly atoms?: readonly number[];
  readonly remedy?: Remedy;
}

/** Also for errors thrown across a worker's boundary, which keep their name and lose their class. */
export function failureOf(error: unknown): Failure {
  if (error instanceof InstabilityError) return { message: error.message, atoms: error.atoms, remedy: error.remedy };
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'InputError' || name === 'InstabilityError') return { message };
  console.error(error);
  return { message: `Something unexpected went wrong: ${message}` };
}
