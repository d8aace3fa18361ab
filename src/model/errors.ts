/** Where in the user's input a problem lies. Lines count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** The user's files or settings cannot be used. The message is complete and shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(message: string, place?: Place) {
    super(place ? `${place.file}${place.line === undefined ? '' : `, line ${place.line}`}: ${message}` : message);
  }
}

/** A run cannot go on: it blew up, or its constraints cannot be met. */
export class InstabilityError extends Error {
  override readonly name = 'InstabilityError';

  constructor(
    message: string,
    /** The atoms where it went wrong, to be named and marked. */
    readonly atoms: readonly number[],
    /** Changes of settings that are likely to let the run go on. */
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

export interface Remedy {
  readonly label: string;
  readonly settings: Readonly<Record<string, number | string | boolean>>;
}

/** What would complete a set of files. An include is named as the including file spells it. */
export type WantedFile =
  { readonly kind: 'topology' | 'coordinates' } | { readonly kind: 'include'; readonly name: string };

/** The files are fine so far, but one more is needed: the user can add it and try again. */
export class MissingFileError extends InputError {
  constructor(
    message: string,
    readonly wanted: WantedFile,
    place?: Place,
  ) {
    super(message, place);
  }
}
