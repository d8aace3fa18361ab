/** Long enough for the browser to have started on the download. */
const KEEP_MS = 30_000;

/** Hands content to the browser as a download. */
export function saveFile(name: string, content: Blob | Uint8Array | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content as BlobPart]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
