import type { Tally } from '../../forces/forces.ts';
import { OBC2 } from '../../forces/generalized-born.ts';
import type { BornParameters } from '../../model/system.ts';
import { COULOMB } from '../../model/units.ts';
import type { Engine } from './engine.ts';

/** OBC2 implicit solvent. The function adds to the parts' forces, before they are collected. */
export function implicitSolvent(
  engine: Engine,
  { radii, screens }: BornParameters,
  parts: number,
): (tally: Tally) => void {
  const constants = [...radii].flatMap((radius, atom) => {
    const inner = radius - OBC2.radiusOffset;
    return [inner, inner * screens[atom], radius, OBC2.surface * (radius + OBC2.probeRadius) ** 2];
  });
  const { alpha, beta, gamma, screening } = OBC2;
  engine.kernels.createSolvent(engine.upload(Float32Array.from(constants)), alpha, beta, gamma, screening / COULOMB);
  return (tally) => {
    engine.run('sumDescreening', parts);
    engine.run('findBornRadii', parts);
    engine.run('polarize', parts);
    engine.run('findChainFactors', parts);
    engine.run('pushByRadii', parts);
    tally.solvation += engine.kernels.solvationEnergy();
  };
}
