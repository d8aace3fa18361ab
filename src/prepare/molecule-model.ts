import { adjacencyOf, membersOf } from '../math/graph.ts';
import type { Vector } from '../math/vector.ts';
import { lorentzBerthelotTable, type SigmaEpsilon, type System } from '../model/system.ts';
import { type AtomSpecification, SystemBuilder } from '../model/system-builder.ts';
import { TERM_KINDS, type Term, type TermKind } from '../model/terms.ts';

export interface ModelAtom extends Omit<AtomSpecification, 'lennardJonesType'>, SigmaEpsilon {
  /** nm, in the molecule's own frame */
  readonly position: Vector;
}

/** One small molecule with its force field, from which a builder makes as many as it needs. */
export interface MoleculeModel {
  readonly name: string;
  readonly atoms: readonly ModelAtom[];
  readonly bonds: readonly (readonly [number, number])[];
  readonly terms: Readonly<Partial<Record<TermKind, readonly Term[]>>>;
  /** Atoms up to this many bonds apart feel no nonbonded force. A virtual site counts as bonded to its first parent. */
  readonly excludedBonds: number;
}

/** A system of these molecules in this order, a residue each, mixed by the Lorentz-Berthelot rules. */
export function systemOfMolecules(molecules: readonly MoleculeModel[]): System {
  const builder = new SystemBuilder();
  const types: SigmaEpsilon[] = [];
  const typeOf = ({ sigma, epsilon }: SigmaEpsilon): number => {
    const known = types.findIndex((type) => type.sigma === sigma && type.epsilon === epsilon);
    return known >= 0 ? known : types.push({ sigma, epsilon }) - 1;
  };
  const exclusions = new Map([...new Set(molecules)].map((model) => [model, exclusionsOf(model)]));
  for (const model of molecules) {
    const first = builder.atomCount;
    builder.addResidue({ name: model.name });
    for (const atom of model.atoms) builder.addAtom({ ...atom, lennardJonesType: typeOf(atom) });
    for (const [i, j] of model.bonds) builder.connect(first + i, first + j);
    for (const [i, j] of exclusions.get(model) ?? []) builder.exclude(first + i, first + j);
    for (const kind of TERM_KINDS) {
      for (const { atoms, parameters } of model.terms[kind] ?? [])
        builder.addTerm(
          kind,
          atoms.map((atom) => first + atom),
          parameters,
        );
    }
  }
  return builder.build(lorentzBerthelotTable(types));
}

function exclusionsOf({ atoms, bonds, terms, excludedBonds }: MoleculeModel): [number, number][] {
  const siteLinks = (terms.virtualSites ?? []).flatMap((site) => site.atoms.slice(0, 2));
  const neighbours = adjacencyOf(atoms.length, [...bonds.flat(), ...siteLinks]);
  return atoms.flatMap((_, i) => {
    let reached = [i];
    for (let depth = 0; depth < excludedBonds; depth++)
      reached = [...new Set(reached.flatMap((atom) => [atom, ...membersOf(neighbours, atom)]))];
    return reached.filter((j) => j > i).map((j): [number, number] => [i, j]);
  });
}
