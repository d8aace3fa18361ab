/** A file as the user gave it. Dropped folders and archives keep their relative paths in `name`, with `/`. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}
