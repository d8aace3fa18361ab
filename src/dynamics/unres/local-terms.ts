import { NM_PER_ANGSTROM, RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { dotAt } from './backbone.ts';
import { type Term, weightOf } from './term.ts';

/** Equation 2: k (d - d0)^2 / 2 for every virtual bond. */
export function stretching({ parameters, sequence, alphaCarbons, sideChains, linked }: UnitedChains): Term {
  const stiffness = (weightOf(parameters, 'vib') * parameters.bonds.stiffness) / NM_PER_ANGSTROM ** 2;
  const bonds = [...sequence].flatMap((letter, k) => [
    ...(linked[k] ? [[alphaCarbons[k], alphaCarbons[k + 1], parameters.bonds.peptideLength]] : []),
    ...(letter === 'G' ? [] : [[alphaCarbons[k], sideChains[k], parameters.residues[letter].length]]),
  ]);
  const ends = Int32Array.from(bonds.flatMap(([from, to]) => [3 * from, 3 * to]));
  const restLengths = Float64Array.from(bonds, ([, , angstroms]) => angstroms * NM_PER_ANGSTROM);
  return ({ positions, forces, energies }) => {
    let energy = 0;
    for (let bond = 0; bond < restLengths.length; bond++) {
      const from = ends[2 * bond];
      const to = ends[2 * bond + 1];
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (positions[to + axis] - positions[from + axis]) ** 2;
      const length = Math.sqrt(squared);
      const stretch = length - restLengths[bond];
      energy += (stiffness * stretch * stretch) / 2;
      const tension = (stiffness * stretch) / length;
      for (let axis = 0; axis < 3; axis++) {
        const pull = tension * (positions[to + axis] - positions[from + axis]);
        forces[from + axis] += pull;
        forces[to + axis] -= pull;
      }
    }
    energies.vib = energy;
  };
}

/** A soft minimum over parabolic wells in theta: -ln(sum exp(-m (k (theta - theta0)^2 + offset))) / m. */
export function bending({ parameters }: UnitedChains): Term {
  const { mixing, wells } = parameters.bending;
  const weight = weightOf(parameters, 'bend');
  const heights = new Float64Array(wells.length);
  return ({ backbone: { joints, axes, axisGradients, sines, cosines }, energies }) => {
    let energy = 0;
    for (let n = 0; n < joints.length; n++) {
      const k = joints[n];
      const theta = Math.atan2(sines[k], cosines[k]);
      let lowest = Number.POSITIVE_INFINITY;
      for (let well = 0; well < wells.length; well++) {
        const { angle, stiffness, offset } = wells[well];
        heights[well] = stiffness * (theta - angle * RADIANS_PER_DEGREE) ** 2 + offset;
        lowest = Math.min(lowest, heights[well]);
      }
      let sum = 0;
      let slope = 0;
      for (let well = 0; well < wells.length; well++) {
        const share = Math.exp(mixing * (lowest - heights[well]));
        sum += share;
        slope += share * 2 * wells[well].stiffness * (theta - wells[well].angle * RADIANS_PER_DEGREE);
      }
      energy += weight * (lowest - Math.log(sum) / mixing);
      const factor = (weight * slope) / (sum * sines[k]);
      for (let at = 3 * k; at < 3 * k + 3; at++) {
        axisGradients[at - 3] += factor * axes[at];
        axisGradients[at] += factor * axes[at - 3];
      }
    }
    energies.bend = energy;
  };
}

/**
 * The direction of a side chain: alpha from the inward bisector x, and beta about it from the chain's direction y
 * toward the normal. The harmonic form is equation 41. The singular one has 2 (1 - cos) for the square in beta, and
 * is soft enough to reach alpha = 180 degrees, where the gradient of beta grows as 1 / sin(alpha).
 */
export function rotamers({ parameters, alphaCarbons, sideChains }: UnitedChains): Term {
  const weight = weightOf(parameters, 'rot');
  const bond = new Float64Array(3);
  return ({ backbone, positions, forces, rotamer, energies }) => {
    const { joints, axes, normals, cosines, axisGradients, normalGradients } = backbone;
    const well = parameters.rotamers[rotamer];
    let energy = 0;
    for (let joint = 0; joint < joints.length; joint++) {
      const k = joints[joint];
      const from = 3 * alphaCarbons[k];
      const to = 3 * sideChains[k];
      if (from === to) continue;
      for (let axis = 0; axis < 3; axis++) bond[axis] = positions[to + axis] - positions[from + axis];
      // x = (u[k] - u[k - 1]) xScale and y = (u[k] + u[k - 1]) yScale are unit vectors.
      const xScale = 1 / Math.sqrt(2 + 2 * cosines[k]);
      const yScale = 1 / Math.sqrt(2 - 2 * cosines[k]);
      const before = dotAt(bond, 0, axes, 3 * k - 3);
      const after = dotAt(bond, 0, axes, 3 * k);
      const x = (after - before) * xScale;
      const y = (after + before) * yScale;
      const z = dotAt(bond, 0, normals, 3 * k);
      const offPole = Math.sqrt(y * y + z * z);

      const alpha = Math.atan2(offPole, x) - well.alpha * RADIANS_PER_DEGREE;
      const turn = Math.atan2(z, y) - well.beta * RADIANS_PER_DEGREE;
      const beta = turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
      const isHarmonic = rotamer === 'harmonic';
      const betaSquared = isHarmonic ? beta * beta : 2 - 2 * Math.cos(beta);
      energy += weight * (well.alphaStiffness * alpha * alpha + well.betaStiffness * betaSquared);

      const byAlpha = (2 * weight * well.alphaStiffness * alpha) / (x * x + offPole * offPole);
      const byBeta = (2 * weight * well.betaStiffness * (isHarmonic ? beta : Math.sin(beta))) / (offPole * offPole);
      const byX = -byAlpha * offPole;
      const byY = (byAlpha * x * y) / offPole - byBeta * z;
      const byZ = (byAlpha * x * z) / offPole + byBeta * y;
      for (let axis = 0; axis < 3; axis++) {
        const at = 3 * k + axis;
        const xUnit = (axes[at] - axes[at - 3]) * xScale;
        const yUnit = (axes[at] + axes[at - 3]) * yScale;
        const gradient = byX * xUnit + byY * yUnit + byZ * normals[at];
        forces[from + axis] += gradient;
        forces[to + axis] -= gradient;
        const throughX = byX * xScale * (bond[axis] - x * xUnit);
        const throughY = byY * yScale * (bond[axis] - y * yUnit);
        axisGradients[at] += throughY + throughX;
        axisGradients[at - 3] += throughY - throughX;
        normalGradients[at] += byZ * bond[axis];
      }
    }
    energies.rot = energy;
  };
}
