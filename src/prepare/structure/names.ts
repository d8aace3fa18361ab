/** The names that the archive, AMBER, CHARMM and GROMACS give to residues and to their heavy atoms. */

const words = (text: string): string[] => text.trim().split(/\s+/);
const pairs = (text: string): Map<string, string> =>
  new Map(words(text).map((pair) => pair.split('=') as [string, string]));

export const AMINO_ACIDS_BY_LETTER = pairs(`A=ALA R=ARG N=ASN D=ASP C=CYS Q=GLN E=GLU G=GLY H=HIS I=ILE L=LEU K=LYS
  M=MET F=PHE P=PRO S=SER T=THR W=TRP Y=TYR V=VAL`);

/** The forms of each amino acid as AMBER calls them, the one usual at pH 7 first. */
const FORMS = new Map<string, string[]>([
  ...[...AMINO_ACIDS_BY_LETTER.values(), 'HYP'].map((name): [string, string[]] => [name, [name]]),
  ['ASP', ['ASP', 'ASH']],
  ['CYS', ['CYS', 'CYX', 'CYM']],
  ['GLU', ['GLU', 'GLH']],
  ['HIS', ['HID', 'HIE', 'HIP']],
  ['LYS', ['LYS', 'LYN']],
]);
const AMINO_ACIDS_BY_FORM = new Map(
  [...FORMS].flatMap(([name, forms]) => [name, ...forms].map((form) => [form, name] as const)),
);

const RESIDUE_SYNONYMS = pairs(`HSD=HID HISD=HID HISA=HID HSE=HIE HISE=HIE HISB=HIE HSP=HIP HISH=HIP ASPP=ASH ASPH=ASH
  GLUP=GLH GLUH=GLH LSN=LYN LYSN=LYN LYSH=LYS LYP=LYS CYS2=CYX CYSH=CYS CYN=CYS NH2=NHE NMA=NME NAC=NME
  ADE=A CYT=C GUA=G THY=T URA=U`);
const CAPS = ['ACE', 'NME', 'NHE'];
const NUCLEOTIDE = /^([DR]?)([ACGTU])[35N]?$/;

const standardName = (name: string): string => RESIDUE_SYNONYMS.get(name.toUpperCase()) ?? name.toUpperCase();

/** The form that a name stands for, without the N or C that marks the end of a chain in some files. */
function formOf(residueName: string): string {
  const name = standardName(residueName);
  return /^[NC]...$/.test(name) && AMINO_ACIDS_BY_FORM.has(name.slice(1)) ? name.slice(1) : name;
}

/** The archive's name of the amino acid, such as HIS for HSE; undefined for any other residue. */
export const aminoAcidOf = (residueName: string): string | undefined => AMINO_ACIDS_BY_FORM.get(formOf(residueName));

export const isNucleotide = (residueName: string): boolean => NUCLEOTIDE.test(standardName(residueName));

export function isPolymerName(residueName: string): boolean {
  return aminoAcidOf(residueName) !== undefined || isNucleotide(residueName) || CAPS.includes(formOf(residueName));
}

/** The names of all templates that a residue of this name might follow, the likeliest first. */
export function templateNamesFor(residueName: string): string[] {
  const form = formOf(residueName);
  const forms = FORMS.get(aminoAcidOf(residueName) ?? '');
  if (forms) return [form, ...forms].flatMap((name) => [name, `N${name}`, `C${name}`]);
  const [, sugar, base] = NUCLEOTIDE.exec(form) ?? [];
  if (!base) return [residueName, form];
  // Old entries call both sugars by the base alone.
  const stems = sugar === 'D' ? [`D${base}`] : [base, `R${base}`, `D${base}`];
  return stems.flatMap((stem) => [stem, `${stem}5`, `${stem}3`, `${stem}N`]);
}

const AMINO_ACID_ATOMS = pairs('OT1=O OC1=O O1=O OCT1=O OT2=OXT OC2=OXT O2=OXT OCT2=OXT OT=OXT');
const NUCLEOTIDE_ATOMS = pairs('O1P=OP1 O2P=OP2 O3P=OP3 C5M=C7');
const ATOMS_BY_RESIDUE = new Map([
  ['ILE', new Map([...AMINO_ACID_ATOMS, ['CD', 'CD1']])],
  ['ACE', pairs('CA=CH3 CAY=CH3 CY=C OY=O')],
  ['NME', pairs('C=CH3 CA=CH3 CAT=CH3 NT=N')],
]);

/** Translates the names of a residue's heavy atoms into one vocabulary, that of the archive for the most part. */
export function atomNameTranslator(residueName: string): (atomName: string) => string {
  const aminoAcid = aminoAcidOf(residueName);
  const usual = aminoAcid ? AMINO_ACID_ATOMS : NUCLEOTIDE_ATOMS;
  const synonyms = ATOMS_BY_RESIDUE.get(aminoAcid ?? formOf(residueName)) ?? usual;
  return (atomName) => {
    const name = atomName.toUpperCase().replace('*', "'");
    return synonyms.get(name) ?? name;
  };
}
