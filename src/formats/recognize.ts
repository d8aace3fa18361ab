import type { InputFile } from './input-file.ts';
import { extensionOf } from './paths.ts';
import { decodeText } from './text.ts';

interface Format {
  /** With its article, to follow "This is". */
  readonly title: string;
  readonly extensions: readonly string[];
  /** The first bytes of a binary format, read as Latin-1. */
  readonly magic?: RegExp;
  /** What the start of a text format looks like. */
  readonly content?: RegExp;
  /** What to do instead, if no system can be made from it. */
  readonly advice?: string;
}

const TRAJECTORY_ADVICE = 'It has no force field, so it cannot start a run. Open the files that it was made from.';
const CONVERT_ADVICE = 'Convert it to AMBER, GROMACS or OpenMM files, for example with ParmEd.';

/** Content is tried in this order, and the extension only if no content fits. */
const FORMATS = {
  'amber-topology': {
    title: 'an AMBER topology',
    extensions: ['prmtop', 'parm7', 'parm'],
    content: /^%(VERSION|FLAG) /m,
  },
  'openmm-system': { title: 'an OpenMM System', extensions: [], content: /<System[\s>]|<\w+ [^<>]*type="System"/ },
  'openmm-state': { title: 'an OpenMM State', extensions: [], content: /<State[\s>]|<\w+ [^<>]*type="State"/ },
  'force-field-xml': {
    title: 'an OpenMM force field',
    extensions: [],
    content: /<ForceField[\s>]/,
    advice: 'Add the PDB or mmCIF file to apply it to.',
  },
  'openmm-integrator': {
    title: 'an OpenMM Integrator',
    extensions: [],
    content: /<Integrator[\s>]/,
    advice: "Choose the time step and the thermostat in Holonome's settings.",
  },
  mmcif: {
    title: 'an mmCIF structure',
    extensions: ['cif', 'mmcif', 'pdbx'],
    content: /^data_\S*[ \t]*\n[\s#]*(_|loop_)/im,
  },
  gro: {
    title: 'a GROMACS coordinate file',
    extensions: ['gro'],
    content: /^.*\n[ \t]*\d+[ \t]*\n[ \d]{4}\d.{10}[ \d]{4}\d( *-?\d{1,4}\.\d+){3}/,
  },
  'amber-coordinates': {
    title: 'an AMBER coordinate file',
    extensions: ['inpcrd', 'rst7', 'rst', 'restrt', 'crd', 'ncrst'],
    magic: /^CDF.*AMBERRESTART/s,
    content: /^.*\n *\d+( +[\d.eE+-]+){0,2} *\n([ \d-]{4}\.\d{7}){3}/,
  },
  pdb: {
    title: 'a PDB structure',
    extensions: ['pdb', 'ent', 'pdb1'],
    content: /^(HEADER {4}|CRYST1 |(ATOM {2}|HETATM).{24}[ \d-]{4}\.\d{3})/m,
  },
  'gromacs-topology': {
    title: 'a GROMACS topology',
    extensions: ['top'],
    content: /^[ \t]*(\[[ \t]*(defaults|atomtypes|moleculetype|system|molecules)[ \t]*\]|#include[ \t]+".*\.itp")/im,
  },
  'gromacs-include': {
    title: 'part of a GROMACS topology',
    extensions: ['itp'],
    advice: 'Add the .top file that includes it, and the coordinates.',
  },
  fasta: {
    title: 'a FASTA sequence',
    extensions: ['fasta', 'fa', 'faa', 'fas', 'seq'],
    content: /^\s*(>.*\n[A-Za-z]+\*?[ \t]*(\n|$)|[AC-IK-NP-TVWY]{2}[AC-IK-NP-TVWY\s]*$)/,
  },
  dcd: { title: 'a DCD trajectory', extensions: ['dcd'], magic: /^.{4}(.{4})?CORD/s, advice: TRAJECTORY_ADVICE },
  xtc: { title: 'an XTC trajectory', extensions: ['xtc'], magic: /^\0\0.\xcb/s, advice: TRAJECTORY_ADVICE },
  trr: { title: 'a TRR trajectory', extensions: ['trr'], magic: /^.{12}GMX_trn_file/s, advice: TRAJECTORY_ADVICE },
  xyz: { title: 'an XYZ file', extensions: ['xyz', 'extxyz'], advice: TRAJECTORY_ADVICE },
  'amber-trajectory': {
    title: 'an AMBER trajectory',
    extensions: ['nc', 'ncdf', 'netcdf', 'mdcrd'],
    magic: /^CDF[^ -~]/,
    advice: 'Write one of its frames as a restart with cpptraj, and open that with the prmtop.',
  },
  mdp: {
    title: 'a GROMACS run parameter file',
    extensions: ['mdp'],
    advice: "Choose the cutoff, the time step and the rest in Holonome's settings.",
  },
  tpr: {
    title: 'a GROMACS run input or checkpoint',
    extensions: ['tpr', 'cpt'],
    advice: 'Open the .top file with a .gro file instead; gmx trjconv writes one.',
  },
  psf: { title: 'a CHARMM or NAMD topology', extensions: ['psf'], content: /^PSF\b/, advice: CONVERT_ADVICE },
  'charmm-coordinates': {
    title: 'a CHARMM coordinate file',
    extensions: ['cor'],
    content: /^(\*.*\n)+ *\d+( +EXT)? *\n/,
    advice: CONVERT_ADVICE,
  },
  'small-molecule': {
    title: 'a small molecule without force-field parameters',
    extensions: ['mol2', 'sdf', 'mol'],
    advice: 'Give it parameters first, for example with Antechamber or OpenFF, and open the topology.',
  },
  'other-archive': {
    title: 'an archive that Holonome cannot unpack',
    extensions: ['bz2', 'xz', 'zst', '7z', 'rar'],
    advice: 'Unpack it first; gzip, zip and tar are read as they are.',
  },
} satisfies Record<string, Format>;

export type FileKind = keyof typeof FORMATS | 'unknown';

const KNOWN = Object.entries(FORMATS) as [FileKind, Format][];

/** No more of a file than this is looked at. */
export const RECOGNITION_BYTES = 16_384;

/** What an unpacked file is, by its content and, failing that, by its name. */
export function recognize({ name, bytes }: InputFile): FileKind {
  const head = bytes.subarray(0, RECOGNITION_BYTES);
  const opening = String.fromCharCode(...head.subarray(0, 1024));
  const text = decodeText({ name, bytes: head });
  const extension = extensionOf(name);
  const [kind] = KNOWN.find(([, format]) => format.magic?.test(opening)) ??
    KNOWN.find(([, format]) => format.content?.test(text)) ??
    KNOWN.find(([, format]) => format.extensions.includes(extension)) ?? ['unknown'];
  // A topology and its parts look alike.
  return kind === 'gromacs-topology' && extension === 'itp' ? 'gromacs-include' : kind;
}

/** Sentences on what a file is and, if no system can be made from it, what to do instead. */
export function describeKind(kind: FileKind): string {
  if (kind === 'unknown') {
    return 'This is not a format that Holonome reads. It opens PDB, mmCIF, FASTA, AMBER, GROMACS and OpenMM files.';
  }
  const { title, advice }: Format = FORMATS[kind];
  return `This is ${title}.${advice ? ` ${advice}` : ''}`;
}
