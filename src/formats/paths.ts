/** Names of input files are paths with `/`, whatever system they came from. */

/** Resolves "." and "..", and turns Windows' backslashes round. */
export function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** With its closing slash, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

export const baseNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Lower case, without the dot; empty if there is none. */
export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? '';

/** The base name without its extension. */
export const stemOf = (path: string): string => baseNameOf(path).replace(/\.[^.]+$/, '');

/** What systems, editors and GROMACS leave beside a user's files: hidden files, resource forks and backups. */
export function isJunk(path: string): boolean {
  return normalizePath(path)
    .split('/')
    .some((part) => /^(\.(?!\.$).*|__MACOSX|Thumbs\.db|desktop\.ini|#.*#|.*~)$/i.test(part));
}
