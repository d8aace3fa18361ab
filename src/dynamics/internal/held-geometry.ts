import { chooseConstraints } from '../../constraints/choose-constraints.ts';
import type { ConstraintSettings } from '../../constraints/parameters.ts';
import { pairKey } from '../../math/graph.ts';
import type { System } from '../../model/system.ts';
import { listTerms } from '../../model/terms.ts';
import { bondsOf } from './skeleton.ts';

/** The settings less angles and bodies, which internal coordinates hold by themselves, at the shape they start with. */
export function distancesOnly<Settings extends ConstraintSettings>(settings: Settings): Settings {
  const constraints = settings.constraints === 'all-angles' ? 'all-bonds' : settings.constraints;
  return { ...settings, constraints, rigid: '', constraintMethod: 'auto' };
}

/** The bonds and angles that the model, or the user's choice of constraints, fixes. */
export class HeldGeometry {
  private readonly keys = new Set<number>();
  private readonly braced = new Set<number>();
  private readonly atomCount: number;
  private readonly allAngles: boolean;

  constructor(system: System, settings: ConstraintSettings) {
    this.atomCount = system.topology.atomCount;
    this.allAngles = settings.constraints === 'all-angles';
    const bonded = new Set(bondsOf(system).map(([i, j]) => pairKey(this.atomCount, i, j)));
    const { distances } = chooseConstraints(system, distancesOnly(settings)).constraints;
    for (const { atoms } of listTerms('fixedDistances', distances)) {
      const key = pairKey(this.atomCount, atoms[0], atoms[1]);
      this.keys.add(key);
      if (!bonded.has(key)) this.braced.add(atoms[0]);
    }
  }

  holdsBond(i: number, j: number): boolean {
    return this.keys.has(pairKey(this.atomCount, i, j));
  }

  /** A held distance that is no bond braces an angle, as in rigid water. Such a molecule keeps all its angles. */
  holdsAnglesOf(molecule: readonly number[]): boolean {
    return this.allAngles || molecule.some((atom) => this.braced.has(atom));
  }
}
