import { InputError } from '../../model/errors.ts';
import {
  dispersionAndRepulsion,
  lorentzBerthelotTable,
  mixLorentzBerthelot,
  type SigmaEpsilon,
  type System,
} from '../../model/system.ts';
import { SystemBuilder } from '../../model/system-builder.ts';
import type { TermKind } from '../../model/terms.ts';
import type { Assembly } from './assembly.ts';
import { bornParametersOf } from './born-radii.ts';
import type { RuleKind } from './force-field.ts';
import { improperTorsions } from './impropers.ts';
import { chainRuleFinder } from './rules.ts';

/** Gives every atom, bond, angle and torsion of an assembly the parameters of its force field. */
export function parameterize(assembly: Assembly): System {
  const builder = new SystemBuilder();
  const lennardJonesTypes = addAtoms(assembly, builder);
  addChainTerms(assembly, builder);
  const { impropers, rbImpropers } = assembly.forceField.rules;
  for (const term of improperTorsions(assembly, impropers)) {
    builder.addTerm('periodicTorsions', term.atoms, term.parameters);
  }
  for (const term of improperTorsions(assembly, rbImpropers)) {
    builder.addTerm('ryckaertBellemans', term.atoms, term.parameters);
  }
  addExclusions(assembly, builder, addVirtualSites(assembly, builder));
  return builder.build(lorentzBerthelotTable(lennardJonesTypes));
}

function chargeOf({ atoms, residues }: Assembly, atom: number): number {
  return residues[atoms[atom].residue].template.charges[atoms[atom].templateIndex];
}

/** Returns the distinct Lennard-Jones types that were met. */
function addAtoms(assembly: Assembly, builder: SystemBuilder): SigmaEpsilon[] {
  const { atoms, residues, forceField } = assembly;
  const distinct: SigmaEpsilon[] = [];
  const indices = new Map<number, number>();
  const lennardJonesTypeOf = (type: number): number => {
    const { sigma, epsilon } = forceField.types[type];
    const known = distinct.findIndex((other) => other.epsilon === epsilon && (other.sigma === sigma || epsilon === 0));
    return known >= 0 ? known : distinct.push({ sigma, epsilon }) - 1;
  };
  atoms.forEach(({ name, element, type, residue }, atom) => {
    if (residue !== atoms[atom - 1]?.residue) builder.addResidue(residues[residue].label);
    const lennardJonesType = indices.get(type) ?? lennardJonesTypeOf(type);
    indices.set(type, lennardJonesType);
    const [charge, born] = [chargeOf(assembly, atom), bornParametersOf(assembly, atom)];
    builder.addAtom({ name, element, mass: forceField.types[type].mass, charge, lennardJonesType, born });
  });
  return distinct;
}

/** Bonds, angles and proper torsions. Only a bond must have a rule. */
function addChainTerms(assembly: Assembly, builder: SystemBuilder): void {
  const { atoms, forceField } = assembly;
  const adder = (rules: RuleKind, kind: TermKind): ((chain: number[]) => boolean) => {
    const find = chainRuleFinder(forceField, rules);
    return (chain) => {
      const rule = find(assembly.typesOf(chain));
      for (const parameters of rule?.terms ?? []) builder.addTerm(kind, chain, parameters);
      return rule !== undefined;
    };
  };
  const addBond = adder('bonds', 'bonds');
  const addAngle = adder('angles', 'angles');
  const addTorsions = [adder('propers', 'periodicTorsions'), adder('rbPropers', 'ryckaertBellemans')];
  atoms.forEach(({ neighbours }, b) => {
    for (const c of neighbours) {
      for (const a of neighbours) if (a < c) addAngle([a, b, c]);
      if (c < b) continue;
      builder.connect(b, c);
      if (!addBond([b, c])) {
        const [first, second] = [assembly.describeAtom(b), assembly.describeAtom(c)];
        throw new InputError(`${forceField.name} has no parameters for the bond between ${first} and ${second}.`);
      }
      for (const a of neighbours) {
        for (const d of atoms[c].neighbours) {
          if (a !== c && d !== b && a !== d) for (const add of addTorsions) add([a, b, c, d]);
        }
      }
    }
  });
}

/** Returns the sites of each atom that is the first parent of any. */
function addVirtualSites({ residues }: Assembly, builder: SystemBuilder): Map<number, number[]> {
  const sitesOf = new Map<number, number[]>();
  for (const { template, atoms } of residues) {
    for (const site of template.virtualSites) {
      const members = site.atoms.map((atom) => atoms[atom]);
      builder.addTerm('virtualSites', members, site.parameters);
      sitesOf.set(members[1], [...(sitesOf.get(members[1]) ?? []), members[0]]);
    }
  }
  return sitesOf;
}

/** Atoms up to two bonds apart do not interact, and those three apart less. A site counts as its first parent. */
function addExclusions(assembly: Assembly, builder: SystemBuilder, sitesOf: ReadonlyMap<number, number[]>): void {
  const { atoms } = assembly;
  const withSites = (atom: number): number[] => [atom, ...(sitesOf.get(atom) ?? [])];
  const reachedFrom = new Int32Array(atoms.length).fill(-1);
  for (let start = 0; start < atoms.length; start++) {
    const own = withSites(start);
    reachedFrom[start] = start;
    for (let shell = [start], bondsApart = 0; bondsApart <= 3 && shell.length > 0; bondsApart++) {
      const next: number[] = [];
      for (const atom of shell) {
        for (const j of atom >= start ? withSites(atom) : []) {
          for (const i of own) {
            if (bondsApart < 3) builder.exclude(i, j);
            else builder.addTerm('scaledPairs', [i, j], scaledPair(assembly, i, j));
          }
        }
        for (const other of atoms[atom].neighbours) {
          if (reachedFrom[other] !== start) next.push(other);
          reachedFrom[other] = start;
        }
      }
      shell = next;
    }
  }
}

function scaledPair(assembly: Assembly, i: number, j: number): number[] {
  const { types, scales14 } = assembly.forceField;
  const { c6, c12 } = dispersionAndRepulsion(
    mixLorentzBerthelot(types[assembly.atoms[i].type], types[assembly.atoms[j].type]),
  );
  const chargeProduct = chargeOf(assembly, i) * chargeOf(assembly, j);
  return [scales14.coulomb * chargeProduct, scales14.lennardJones * c6, scales14.lennardJones * c12];
}
