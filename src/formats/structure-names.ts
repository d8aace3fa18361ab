import { Element, elementFromSymbol } from '../model/elements.ts';

const WATER_NAMES = /^(HOH|H2O|DOD|WAT|SOL|SPCE?|TIP[345]?P?|TP[345]|T[345]P|T4E|OPC)$/;
const SITE_NAMES = /^(M|MW|OM|EP|EPW|LP)\d?$/;
/** CHARMM's names for ions. */
const ION_SYMBOLS = new Map(
  Object.entries({ SOD: 'Na', POT: 'K', CLA: 'Cl', CAL: 'Ca', CES: 'Cs', LIT: 'Li', RUB: 'Rb', BAR: 'Ba', IOD: 'I' }),
);
/** Symbols of two letters that do not start the usual name of an organic atom, as CA, HG and NE do. */
const UNAMBIGUOUS_SYMBOLS = /^(CL|BR|FE|ZN|MG|MN|CU|SE|SI|LI|AL)/;

export const isWaterName = (residueName: string): boolean => WATER_NAMES.test(residueName.toUpperCase());

/** The element of an atom in a file without elements. `isAlone` tells the calcium ion from an alpha carbon. */
export function elementFromNames(atomName: string, residueName: string, isAlone: boolean): number {
  const name = atomName.toUpperCase().replace(/^\d+/, '');
  if (SITE_NAMES.test(name)) return Element.none;
  const letters = name.replace(/[^A-Z].*/, '');
  const isIon = isAlone && (residueName.toUpperCase().startsWith(letters) || residueName === 'ION');
  const symbol = isIon ? (ION_SYMBOLS.get(letters) ?? letters) : (UNAMBIGUOUS_SYMBOLS.exec(letters)?.[0] ?? '');
  return elementFromSymbol(symbol) ?? elementFromSymbol(letters.slice(0, 1)) ?? Element.none;
}
