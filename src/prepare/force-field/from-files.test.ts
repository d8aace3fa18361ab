import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, MissingFileError } from '../../model/errors.ts';
import { listTerms } from '../../model/terms.ts';
import { fileOfText, openPdbLines, pdbLinesOf } from '../../testing/structures.ts';
import { buildPeptide } from '../peptide.ts';

const FORMALDEHYDE = `<ForceField>
<AtomTypes>
  <Type name="c" class="CF" element="C" mass="12"/><Type name="o" class="OF" element="O" mass="16"/>
  <Type name="h" class="HF" element="H" mass="1"/><Type name="m" class="MF" mass="0"/>
</AtomTypes>
<Residues><Residue name="FOR">
  <Atom name="C" type="c" charge="0.4"/><Atom name="O" type="o" charge="0"/><Atom name="M" type="m" charge="-0.4"/>
  <Atom name="H1" type="h" charge="0"/><Atom name="H2" type="h" charge="0"/>
  <VirtualSite type="average2" siteName="M" atomName1="O" atomName2="C" weight1="0.75" weight2="0.25"/>
  <Bond from="0" to="1"/><Bond atomName1="C" atomName2="H1"/><Bond atomName1="C" atomName2="H2"/>
</Residue></Residues>
<HarmonicBondForce>
  <Bond class1="CF" class2="OF" length="0.12" k="4e5"/><Bond type1="h" type2="c" length="0.11" k="3e5"/>
</HarmonicBondForce>
<HarmonicAngleForce><Angle class1="" class2="CF" class3="" angle="2.0944" k="400"/></HarmonicAngleForce>
<PeriodicTorsionForce>
  <Improper class1="CF" class2="" class3="" class4="OF" periodicity1="2" phase1="3.14" k1="40"/>
</PeriodicTorsionForce>
<NonbondedForce coulomb14scale="0.833333" lj14scale="0.5">
  <UseAttributeFromResidue name="charge"/><Atom class="" sigma="0.3" epsilon="0.2"/>
</NonbondedForce>
</ForceField>`;

const MOLECULE = [
  'HETATM    1  O7  FOR B   1      51.200   0.000   0.000',
  'HETATM    2  C3  FOR B   1      50.000   0.000   0.000',
];
const open = (xml, ...others) =>
  openPdbLines(MOLECULE, { forceField: 'own.xml' }, fileOfText('own.xml', xml), ...others);

describe("a user's force field", () => {
  it('matches by bonds, and supplies hydrogens, virtual sites and terms', async () => {
    const { system, state } = await open(FORMALDEHYDE);
    expect(system.topology.atomNames).toEqual(['C3', 'O7', 'M', 'H1', 'H2']);
    expect([...system.charges]).toEqual([0.4, 0, -0.4, 0, 0]);
    expect([state.positions[6], state.positions[9]]).toEqual([expect.closeTo(5.09, 9), expect.closeTo(4.945, 4)]);
    expect(listTerms('periodicTorsions', system.terms.periodicTorsions)).toEqual([
      { atoms: [3, 4, 0, 1], parameters: [2, 3.14, 40] },
    ]);
    expect([system.terms.angles.count, system.exclusions.length / 2]).toEqual([3, 10]);
  });

  it('extends a bundled one by a ligand, and leaves the rest as it was', async () => {
    const peptide = await buildPeptide('GA');
    const lines = [...pdbLinesOf(peptide).filter((line) => line.startsWith('ATOM')), ...MOLECULE];
    const { system } = await openPdbLines(lines, {}, fileOfText('ligand.xml', FORMALDEHYDE));
    expect([...system.charges]).toEqual([...peptide.system.charges, 0.4, 0, -0.4, 0, 0]);
    const { c6 } = peptide.system.lennardJones;
    expect(system.lennardJones.c6[0]).toBe(c6[0]);
  });

  it('stands alone, and says so, if it has amino acids', async () => {
    const xml = FORMALDEHYDE.replace('<Residues>', '<Residues><Residue name="ALA"/>');
    const { warnings } = await openPdbLines(MOLECULE, {}, fileOfText('own.xml', xml));
    expect(warnings[0]).toBe('Used own.xml in place of amber14.');
  });

  it('follows includes, and asks for one that is missing', async () => {
    const top = '<ForceField><Include file="parts/form.xml"/></ForceField>';
    expect((await open(top, fileOfText('form.xml', FORMALDEHYDE))).system).toEqual((await open(FORMALDEHYDE)).system);
    const error = await open(top).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MissingFileError);
    expect(error.wanted).toEqual({ kind: 'include', name: 'parts/form.xml' });
  });

  it.each(['CMAPTorsionForce', 'DrudeForce', 'AmoebaMultipoleForce', 'CustomTorsionForce', 'Script'])(
    'refuses %s',
    (name) =>
      expect(open(FORMALDEHYDE.replace('<Residues>', `<${name}/><Residues>`))).rejects.toThrow(
        `own.xml, line 6: Holonome cannot compute this force field's ${name}.`,
      ),
  );

  it.each([
    ['average2', 'localCoords', /line 9: .*"localCoords"/],
    ['type="o"', 'type="x"', /line 7: The atom type "x" is not defined/],
    ['class2="OF" length', 'class2="XX" length', /no parameters for the bond between C3 of FOR B:1 and O7/],
    ['k="4e5"', 'k="stiff"', /line 13: Expected a number for "k"/],
  ])('explains the change of %s to %s', (before, after, message) =>
    expect(open(FORMALDEHYDE.replace(before, after))).rejects.toThrow(message),
  );

  it('refuses 1-4 scales that differ from those of the force field it extends', () =>
    expect(openPdbLines(MOLECULE, {}, fileOfText('a.xml', FORMALDEHYDE.replace('0.833333', '0.5')))).rejects.toThrow(
      /1-4 scale/,
    ));

  it('gives finite positions or a message for any damage', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(FORMALDEHYDE.length),
        fc.nat(12),
        fc.constantFrom('', '0', '-', '9'),
        async (at, cut, junk) => {
          const outcome = await open(FORMALDEHYDE.slice(0, at) + junk + FORMALDEHYDE.slice(at + cut)).catch(
            (error) => error,
          );
          if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
          else expect(outcome.state.positions.every(Number.isFinite)).toBe(true);
        },
      ),
      { numRuns: 300 },
    ));
});
