import { add, angleOf, cross, normalize, scale, subtract, type Vector } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import { formatCount } from '../../model/limits.ts';
import { createState, type LoadedSystem } from '../../model/state.ts';
import { lorentzBerthelotTable, type System } from '../../model/system.ts';
import { SystemBuilder } from '../../model/system-builder.ts';
import type { Residue } from '../../model/topology.ts';
import { NM_PER_ANGSTROM, RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { UnresParameters } from './parameter-file.ts';

/** Every pair of residues interacts, so the cost of a step grows with the square of their number. */
const MOST_RESIDUES = 5000;
const FEWEST_RESIDUES = 3;
/** The planes that define the angles of the model are lost beyond this. */
const STRAIGHTEST_ANGLE = 175 * RADIANS_PER_DEGREE;
const SUGGESTED = { dynamics: 'unres', timestep: 4.89, minimize: true, sampleEvery: 50 };

/** One residue of an alpha-carbon trace. */
export interface TraceResidue {
  readonly label: Residue;
  /** Its one-letter code. A cap is a glycine. */
  readonly letter: string;
  /** nm */
  readonly alphaCarbon: Vector;
  /** If left out, it is put where its rotamer energy is least. */
  readonly sideChain?: Vector;
}

/** The chains, by residue. The sites are numbered as the atoms of the System. */
export interface UnitedChains {
  readonly parameters: UnresParameters;
  readonly sequence: string;
  readonly alphaCarbons: Int32Array;
  /** That of glycine is its alpha carbon. */
  readonly sideChains: Int32Array;
  /** Whether a peptide group leads on to the next residue. */
  readonly linked: Uint8Array;
}

/** Its masses are the row sums of the inertia matrix, which give the right momentum and centre of mass. */
export interface UnitedSystem extends System {
  readonly united: UnitedChains;
}

export interface LoadedUnited extends LoadedSystem {
  readonly system: UnitedSystem;
}

export function checkResidueCount(count: number): void {
  if (count >= FEWEST_RESIDUES && count <= MOST_RESIDUES) return;
  throw new InputError(
    `UNRES dynamics takes ${FEWEST_RESIDUES} to ${formatCount(MOST_RESIDUES)} residues, not ${formatCount(count)}.`,
  );
}

/** A site "CA" for each residue and, but for glycine, a site "SC" after it. */
export function buildUnitedSystem(
  title: string,
  chains: readonly (readonly TraceResidue[])[],
  parameters: UnresParameters,
): LoadedUnited {
  const residues = chains.flat();
  checkResidueCount(residues.length);
  const linked = Uint8Array.from(chains.flatMap((chain) => chain.map((_, n) => Number(n + 1 < chain.length))));
  const [alphaCarbons, sideChains] = [new Int32Array(residues.length), new Int32Array(residues.length)];
  const builder = new SystemBuilder();
  const positions: Vector[] = [];
  const addSite = (name: string, mass: number, position: Vector): number => {
    positions.push(position);
    return builder.addAtom({ name, element: Element.none, mass, charge: 0, lennardJonesType: 0 });
  };
  residues.forEach((residue, k) => {
    const neighbours = [k - 1, k + 1].filter((other) => linked[Math.min(k, other)]).map((other) => residues[other]);
    checkBend(residue, neighbours);
    const { mass } = parameters.residues[residue.letter];
    const isGlycine = residue.letter === 'G';
    const backboneMass = (neighbours.length * parameters.bonds.peptideMass) / 2 + (isGlycine ? mass : 0);
    builder.addResidue(residue.label);
    alphaCarbons[k] = sideChains[k] = addSite('CA', backboneMass, residue.alphaCarbon);
    if (linked[k - 1]) builder.connect(alphaCarbons[k - 1], alphaCarbons[k]);
    if (isGlycine) return;
    const position = residue.sideChain ?? placeSideChain(residue, neighbours, parameters);
    sideChains[k] = addSite('SC', mass, position);
    builder.connect(alphaCarbons[k], sideChains[k]);
  });
  const sequence = residues.map(({ letter }) => letter).join('');
  const united = { parameters, sequence, alphaCarbons, sideChains, linked };
  return {
    title,
    system: { ...builder.build(lorentzBerthelotTable([{ sigma: 0, epsilon: 0 }])), united },
    state: createState(positions.flat(), null),
    suggestedSettings: SUGGESTED,
    warnings: [],
  };
}

function checkBend({ label, alphaCarbon }: TraceResidue, [before, after]: readonly TraceResidue[]): void {
  if (!after) return;
  const angle = angleOf(before.alphaCarbon, alphaCarbon, after.alphaCarbon);
  if (Math.sin(angle) > Math.sin(STRAIGHTEST_ANGLE)) return;
  throw new InputError(`The alpha carbon of ${label.name} ${label.number} is in line with its two neighbours.`);
}

/** At the end of a chain there is no rotamer energy, and the side chain points away from the one neighbour. */
function placeSideChain(
  { letter, alphaCarbon }: TraceResidue,
  neighbours: readonly TraceResidue[],
  { residues, rotamers }: UnresParameters,
): Vector {
  const length = residues[letter].length * NM_PER_ANGSTROM;
  const [back, on] = neighbours.map((other) => normalize(subtract(other.alphaCarbon, alphaCarbon)));
  if (!on) return add(alphaCarbon, scale(back, -length));
  const [alpha, beta] = [rotamers.harmonic.alpha, rotamers.harmonic.beta].map((angle) => angle * RADIANS_PER_DEGREE);
  const [inward, along] = [normalize(add(on, back)), normalize(subtract(on, back))];
  const across = add(scale(along, Math.cos(beta)), scale(cross(along, inward), Math.sin(beta)));
  return add(alphaCarbon, scale(add(scale(inward, Math.cos(alpha)), scale(across, Math.sin(alpha))), length));
}
