import { NM_PER_ANGSTROM, RADIANS_PER_DEGREE } from '../../model/units.ts';

/** Places the atom `name` at the end of a chain of three others. */
export interface Placement {
  readonly name: string;
  readonly from: readonly string[];
  /** nm and radians */
  readonly length: number;
  readonly angle: number;
  /** More than one where the side chain can turn, the commonest first. */
  readonly dihedrals: readonly number[];
}

const STAGGERED = '-65,180,65';
const ANTI = '180,-65,65';
const BETA = 'N C CA CB 1.53 110.1 122.6';
const GAMMA = `${BETA}; N CA CB CG 1.52 113.8 ${STAGGERED}`;
const PHENYL = `${GAMMA}; CA CB CG CD1 1.39 120.7 90,60,120; CD1 CB CG CD2 1.39 120.7 180;
  CB CG CD1 CE1 1.39 120.7 180; CB CG CD2 CE2 1.39 120.7 180; CG CD1 CE1 CZ 1.38 120 0`;
const PYRROLIDINE = 'N C CA CB 1.53 110.5 115; N CA CB CG 1.5 104 27; CA CB CG CD 1.51 104 -36';

/**
 * Typical geometry of the L-amino acids: four atoms, then the length (Å), angle and dihedral (degrees) that place
 * the last. The second atom of a branch is placed from the first, so that both turn together.
 */
const SIDE_CHAINS: Readonly<Record<string, string>> = {
  ALA: BETA,
  ARG: `${GAMMA}; CA CB CG CD 1.52 111.5 ${ANTI}; CB CG CD NE 1.46 111.7 ${ANTI}; CG CD NE CZ 1.33 124.5 180,90,-90;
    CD NE CZ NH1 1.33 120.5 0; NH1 NE CZ NH2 1.33 119.7 180`,
  ASN: `${GAMMA}; CA CB CG OD1 1.23 120.8 -40,30,120; OD1 CB CG ND2 1.33 116.5 180`,
  ASP: `${GAMMA}; CA CB CG OD1 1.25 119 -20,30,90; OD1 CB CG OD2 1.25 118.3 180`,
  CYS: `${BETA}; N CA CB SG 1.81 114 ${STAGGERED}`,
  GLN: `${GAMMA}; CA CB CG CD 1.52 112.7 ${ANTI}; CB CG CD OE1 1.23 120.8 -40,30,120; OE1 CG CD NE2 1.33 116.5 180`,
  GLU: `${GAMMA}; CA CB CG CD 1.52 112.7 ${ANTI}; CB CG CD OE1 1.25 119 -20,30,90; OE1 CG CD OE2 1.25 118.3 180`,
  HIS: `${GAMMA}; CA CB CG ND1 1.38 122.7 -75,90,165; ND1 CB CG CD2 1.36 131.1 180; CB CG ND1 CE1 1.32 109.2 180;
    CB CG CD2 NE2 1.37 107.2 180`,
  HYP: `${PYRROLIDINE}; CD CB CG OD1 1.42 110 -119`,
  ILE: `${BETA}; N CA CB CG1 1.53 110.4 ${STAGGERED}; CG1 CA CB CG2 1.53 110.5 -123; CA CB CG1 CD1 1.52 113.9 ${ANTI}`,
  LEU: `${BETA}; N CA CB CG 1.53 116 ${STAGGERED}; CA CB CG CD1 1.52 110.6 180,65; CD1 CB CG CD2 1.52 110.6 122`,
  LYS: `${GAMMA}; CA CB CG CD 1.52 111.5 ${ANTI}; CB CG CD CE 1.52 111.5 ${ANTI}; CG CD CE NZ 1.49 111.9 ${ANTI}`,
  MET: `${GAMMA}; CA CB CG SD 1.81 112.7 ${ANTI}; CB CG SD CE 1.79 100.8 -70,70,180`,
  PHE: PHENYL,
  PRO: PYRROLIDINE,
  SER: `${BETA}; N CA CB OG 1.42 111 ${STAGGERED}`,
  THR: `${BETA}; N CA CB OG1 1.43 109.3 ${STAGGERED}; OG1 CA CB CG2 1.53 111.1 -120`,
  TRP: `${GAMMA}; CA CB CG CD1 1.37 127 95,-90,0; CD1 CB CG CD2 1.43 126.7 180; CB CG CD1 NE1 1.38 110.2 180;
    CB CG CD2 CE2 1.41 107.2 180; CB CG CD2 CE3 1.4 133.9 0; CG CD2 CE2 CZ2 1.4 122.4 180;
    CG CD2 CE3 CZ3 1.39 118.7 180; CD2 CE2 CZ2 CH2 1.37 117.5 0`,
  TYR: `${PHENYL}; CD1 CE1 CZ OH 1.38 120 180`,
  VAL: `${BETA}; N CA CB CG1 1.52 110.6 ${ANTI}; CG1 CA CB CG2 1.52 110.4 123`,
};

/** The heavy atoms of a side chain, each after those that it is placed from. */
export function sideChainOf(aminoAcid: string): Placement[] {
  return (SIDE_CHAINS[aminoAcid]?.split(';') ?? []).map((row) => {
    const [a, b, c, name, length, angle, dihedrals] = row.trim().split(' ');
    return {
      name,
      from: [a, b, c],
      length: Number(length) * NM_PER_ANGSTROM,
      angle: Number(angle) * RADIANS_PER_DEGREE,
      dihedrals: dihedrals.split(',').map((degrees) => Number(degrees) * RADIANS_PER_DEGREE),
    };
  });
}
