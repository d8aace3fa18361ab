import type { InputFile } from '../../formats/input-file.ts';
import { baseNameOf } from '../../formats/paths.ts';
import { childrenNamed, readXml, textAttribute, type XmlElement } from '../../formats/xml.ts';
import { MissingFileError } from '../../model/errors.ts';
import type { ForceField } from './force-field.ts';
import { readForceField } from './read-xml.ts';

/** The force field of these OpenMM XML files. They extend `base`, unless they have amino acids of their own. */
export function forceFieldFromFiles(files: readonly InputFile[], base?: ForceField): ForceField {
  const roots = inLoadingOrder(files.map(readXml));
  const residues = roots.flatMap((root) => childrenNamed(root, 'Residues')).flatMap(({ children }) => children);
  const extended = residues.some(({ attributes }) => attributes.name === 'ALA') ? undefined : base;
  const names = [...(extended ? [extended.name] : []), ...roots.map(({ file }) => baseNameOf(file))];
  return readForceField(names.join(' + '), roots, extended);
}

/** The files that nothing includes, then those that they include, each once. Folders need not match. */
function inLoadingOrder(roots: readonly XmlElement[]): XmlElement[] {
  const includesOf = (root: XmlElement): XmlElement[] =>
    childrenNamed(root, 'Include').map((include) => {
      const path = textAttribute(include, 'file');
      const namesakes = roots.filter(({ file }) => baseNameOf(file) === baseNameOf(path));
      const found = namesakes.find(({ file }) => file.endsWith(path)) ?? namesakes.at(0);
      if (found) return found;
      const message = `It includes "${path}". Open that file together with it.`;
      throw new MissingFileError(message, { kind: 'include', name: path }, include);
    });
  const included = roots.flatMap(includesOf);
  return [...new Set([...roots.filter((root) => !included.includes(root)), ...included])];
}
