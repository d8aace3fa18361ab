import { BENCHMARK_CASES, BENCHMARK_SETTINGS } from '../../src/experiment/benchmark/cases.ts';
import { vectorAt } from '../../src/math/vector.ts';
import type { LoadedSystem } from '../../src/model/state.ts';
import { KJ_PER_KCAL, NM_PER_ANGSTROM, PS_PER_FS } from '../../src/model/units.ts';
import { WATER_MODELS } from '../../src/prepare/water.ts';
import { singlePointOf } from '../../src/testing/backends.ts';

export const LAMMPS_CASE = BENCHMARK_CASES['water-3k'];

/** The files of a run of `steps` timed steps, after a fifth as many to warm up. In LAMMPS's "real" units. */
export async function lammpsInput(steps: number): Promise<Record<'water.data' | 'water.in', string>> {
  const loaded = await LAMMPS_CASE.build({});
  const { cutoff, timestep, temperature, friction } = BENCHMARK_SETTINGS;
  const { bondLength, angle, sigma, epsilon } = WATER_MODELS.spce;
  const script = `
    units real
    atom_style full
    read_data water.data
    pair_style lj/cut/coul/long ${cutoff / NM_PER_ANGSTROM}
    pair_coeff 1 1 ${epsilon / KJ_PER_KCAL} ${sigma / NM_PER_ANGSTROM}
    pair_coeff * 2 0 1
    bond_style harmonic
    bond_coeff 1 0 ${bondLength / NM_PER_ANGSTROM}
    angle_style harmonic
    angle_coeff 1 0 ${angle}
    kspace_style pppm 1e-4
    kspace_modify force ${((await ownForceError(loaded)) * NM_PER_ANGSTROM) / KJ_PER_KCAL}
    neighbor 2 bin
    neigh_modify every 1 delay 0 check yes
    velocity all create ${temperature} 1
    fix move all nve
    fix heat all langevin ${temperature} ${temperature} ${1 / (friction * PS_PER_FS)} 1
    fix rigid all shake 1e-5 20 0 b 1 a 1
    timestep ${timestep}
    run ${Math.ceil(steps / 5)}
    run ${steps}
  `;
  return { 'water.data': dataFile(loaded), 'water.in': script };
}

/**
 * The two programs mean different things by a relative tolerance. So LAMMPS is asked for the absolute error that
 * Holonome is measured to have: the RMS over atoms (kJ/mol/nm), against a converged sum.
 */
async function ownForceError(loaded: LoadedSystem): Promise<number> {
  const { forces } = await singlePointOf(loaded, { ...LAMMPS_CASE.settings, backend: 'simd' });
  const exact = await singlePointOf(loaded, { ...LAMMPS_CASE.settings, ewaldTolerance: 1e-7 });
  const squares = forces.reduce((sum, force, n) => sum + (force - exact.forces[n]) ** 2, 0);
  return Math.sqrt(squares / loaded.system.topology.atomCount);
}

function dataFile({ system, state: { positions, box } }: LoadedSystem): string {
  if (!box) throw new Error('The water has no box');
  const atoms = [...system.charges].map((charge, atom) => {
    const place = vectorAt(positions, atom).map((x) => x / NM_PER_ANGSTROM);
    return [Math.floor(atom / 3) + 1, atom % 3 === 0 ? 1 : 2, charge, ...place];
  });
  const oxygens = Array.from({ length: atoms.length / 3 }, (_, molecule) => 3 * molecule + 1);
  const bonds = oxygens.flatMap((oxygen) => [1, 2].map((hydrogen) => [1, oxygen, oxygen + hydrogen]));
  const angles = oxygens.map((oxygen) => [1, oxygen + 1, oxygen, oxygen + 2]);
  const section = (name: string, rows: readonly (readonly number[])[]): string =>
    `\n${name}\n\n${rows.map((row, n) => `${n + 1} ${row.join(' ')}\n`).join('')}`;
  return [
    'SPC/E water\n',
    `${atoms.length} atoms\n${bonds.length} bonds\n${angles.length} angles`,
    '2 atom types\n1 bond types\n1 angle types',
    ...['x', 'y', 'z'].map((axis, n) => `0 ${box[4 * n] / NM_PER_ANGSTROM} ${axis}lo ${axis}hi`),
    section('Masses', [[system.masses[0]], [system.masses[1]]]),
    section('Atoms', atoms),
    section('Bonds', bonds),
    section('Angles', angles),
  ].join('\n');
}
