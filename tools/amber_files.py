"""Writes AMBER files from OpenMM objects, which OpenMM itself cannot. Used by make-fixtures.py."""

import math

import openmm as mm
from openmm import unit
from scipy.io import netcdf_file

KCAL = 4.184
AMBER_CHARGE_PER_E = 18.2223
AMBER_TIME_UNITS_PER_PS = 20.455
FORMATS = {str: ("20a4", 20, "{:<4}"), int: ("10I8", 10, "{:8d}"), float: ("5E16.8", 5, "{:16.8E}")}
# The Born radius (Å) and screening factor of each element.
BORN = {"H": (1.2, 0.85), "C": (1.7, 0.72), "N": (1.55, 0.79), "O": (1.5, 0.85), None: (1.5, 0.8)}
# tleap gives water three bonds and no angle, and ties an extra point to the oxygen by one more.
WATER_STIFFNESS = 553.0
EXTRA_POINT_DISTANCES = {mm.ThreeParticleAverageSite: 0.125, mm.OutOfPlaneSite: 0.7}


def rows(system, force_type, item):
    """The rows of a force as plain numbers in OpenMM's units."""
    for force in system.getForces():
        if isinstance(force, force_type):
            for n in range(getattr(force, f"getNum{item}s")()):
                yield [getattr(value, "_value", value) for value in getattr(force, f"get{item}Parameters")(n)]


def bonded_terms(atoms, system):
    """Bonds, angles and dihedrals as (atoms, parameters), in AMBER's units."""
    bonds = [((i, j), (k / KCAL / 200, 10 * r)) for i, j, r, k in rows(system, mm.HarmonicBondForce, "Bond")]
    lengths = {atom: length for pair, (_, length) in bonds for atom in pair}
    angles = []
    for i, j, k, angle, stiffness in rows(system, mm.HarmonicAngleForce, "Angle"):
        if atoms[j].residue.name == "HOH":
            bonds.append(((i, k), (WATER_STIFFNESS, 2 * lengths[j] * math.sin(angle / 2))))
        else:
            angles.append(((i, j, k), (stiffness / KCAL / 2, angle)))
    for atom in range(len(atoms)):
        if system.isVirtualSite(atom):
            site = system.getVirtualSite(atom)
            bonds.append(((site.getParticle(0), atom), (WATER_STIFFNESS, EXTRA_POINT_DISTANCES[type(site)])))
    return bonds, angles, dihedral_terms(system)


def dihedral_terms(system):
    """The first dihedral between the ends of a 1-4 pair carries it; the others get a negative third atom."""
    pairs = {frozenset(row[:2]) for row in rows(system, mm.NonbondedForce, "Exception") if row[2] or row[4]}
    dihedrals = []
    for *quartet, periodicity, phase, amplitude in rows(system, mm.PeriodicTorsionForce, "Torsion"):
        a, b, c, d = quartet[::-1] if 0 in quartet[2:] else quartet
        carries = frozenset((a, d)) in pairs
        pairs.discard(frozenset((a, d)))
        dihedrals.append(((a, b, c if carries else -c, d), (amplitude / KCAL, float(periodicity), phase)))
    # A pair whose torsion has no energy still needs a dihedral to carry it.
    links = [link for i, j, *_ in rows(system, mm.HarmonicBondForce, "Bond") for link in [(i, j), (j, i)]]
    for a, d in sorted(map(sorted, pairs)):
        b, c = next((b, c) for b, c in links if (a, b) in links and (c, d) in links)
        dihedrals.append(((a, b, c, d), (0.0, 1.0, 0.0)))
    return dihedrals


def term_sections(kind, columns, terms, atoms):
    """The sections of one kind of term, and its counts with hydrogen, without, and of types."""
    types = list(dict.fromkeys(parameters for _, parameters in terms))
    sections = {f"{kind}_{column}": [values[n] for values in types] for n, column in enumerate(columns)}
    lists = {True: [], False: []}
    for members, parameters in terms:
        has_hydrogen = any(symbol_of(atoms[abs(atom)]) == "H" for atom in members)
        lists[has_hydrogen].append([3 * atom for atom in members] + [types.index(parameters) + 1])
    sections[f"{kind}S_INC_HYDROGEN"] = sum(lists[True], [])
    sections[f"{kind}S_WITHOUT_HYDROGEN"] = sum(lists[False], [])
    return sections, (len(lists[True]), len(lists[False]), len(types))


def symbol_of(atom):
    return atom.element.symbol if atom.element else None


def nonbonded_sections(system):
    particles = list(rows(system, mm.NonbondedForce, "Particle"))
    kinds = [(sigma, epsilon) for _, sigma, epsilon in particles]
    types = list(dict.fromkeys(kinds))
    mixed = [
        (5 * (sigma + other_sigma), 4 * math.sqrt(epsilon * other_epsilon) / KCAL)
        for n, (sigma, epsilon) in enumerate(types)
        for other_sigma, other_epsilon in types[: n + 1]
    ]
    partners = [[] for _ in particles]
    for i, j, *_ in rows(system, mm.NonbondedForce, "Exception"):
        partners[min(i, j)].append(max(i, j) + 1)
    partners = [sorted(atoms) or [0] for atoms in partners]
    indices = range(len(types))
    return {
        "CHARGE": [charge * AMBER_CHARGE_PER_E for charge, _, _ in particles],
        "ATOM_TYPE_INDEX": [types.index(kind) + 1 for kind in kinds],
        "NUMBER_EXCLUDED_ATOMS": [len(atoms) for atoms in partners],
        "NONBONDED_PARM_INDEX": [max(i, j) * (max(i, j) + 1) // 2 + min(i, j) + 1 for i in indices for j in indices],
        "LENNARD_JONES_ACOEF": [depth * sigma**12 for sigma, depth in mixed],
        "LENNARD_JONES_BCOEF": [depth * sigma**6 for sigma, depth in mixed],
        "EXCLUDED_ATOMS_LIST": sum(partners, []),
        "HBOND_ACOEF": [],
        "HBOND_BCOEF": [],
    }


def write_prmtop(path, topology, system):
    atoms, residues = list(topology.atoms()), list(topology.residues())
    box = topology.getUnitCellDimensions()
    bonds, angles, dihedrals = bonded_terms(atoms, system)
    bond_sections, bond_counts = term_sections("BOND", ["FORCE_CONSTANT", "EQUIL_VALUE"], bonds, atoms)
    angle_sections, angle_counts = term_sections("ANGLE", ["FORCE_CONSTANT", "EQUIL_VALUE"], angles, atoms)
    dihedral_sections, dihedral_counts = term_sections(
        "DIHEDRAL", ["FORCE_CONSTANT", "PERIODICITY", "PHASE"], dihedrals, atoms
    )
    nonbonded = nonbonded_sections(system)
    with_hydrogen, others, type_counts = zip(bond_counts, angle_counts, dihedral_counts)
    pointers = [len(atoms), max(nonbonded["ATOM_TYPE_INDEX"])]
    pointers += [count for pair in zip(with_hydrogen, others) for count in pair]
    pointers += [0, 0, len(nonbonded["EXCLUDED_ATOMS_LIST"]), len(residues), *others, *type_counts, *[0] * 9]
    pointers += [int(box is not None), max(map(len, residues)), 0, sum(atom.element is None for atom in atoms)]
    sections = {
        "TITLE": [path.stem],
        "POINTERS": pointers,
        "ATOM_NAME": [atom.name if atom.element else atom.name.replace("M", "EP") for atom in atoms],
        "ATOMIC_NUMBER": [atom.element.atomic_number if atom.element else 0 for atom in atoms],
        "MASS": [float(system.getParticleMass(atom.index)._value) for atom in atoms],
        "RESIDUE_LABEL": [residue.name.replace("HOH", "WAT") for residue in residues],
        "RESIDUE_POINTER": [next(residue.atoms()).index + 1 for residue in residues],
        **nonbonded,
        **bond_sections,
        **angle_sections,
        **dihedral_sections,
        "AMBER_ATOM_TYPE": [symbol_of(atom) or "EP" for atom in atoms],
        "RADII": [BORN[symbol_of(atom)][0] for atom in atoms],
        "SCREEN": [BORN[symbol_of(atom)][1] for atom in atoms],
    }
    if box is not None:
        sections["BOX_DIMENSIONS"] = [90.0, *map(float, box.value_in_unit(unit.angstrom))]
    lines = ["%VERSION  VERSION_STAMP = V0001.000"]
    for name, values in sections.items():
        fortran, per_line, field = FORMATS[type(values[0]) if values else int]
        lines += [f"%FLAG {name}", f"%FORMAT({fortran})", *(wrapped(values, per_line, field) or [""])]
    path.write_text("\n".join(lines) + "\n")


def wrapped(values, per_line, field):
    return ["".join(map(field.format, values[start : start + per_line])) for start in range(0, len(values), per_line)]


def write_inpcrd(path, state, box):
    positions = state.getPositions(asNumpy=True).value_in_unit(unit.angstrom)
    lines = [path.stem, f"{len(positions):6d}", *wrapped(positions.ravel(), 6, "{:12.7f}")]
    if box is not None:
        lines += wrapped([box[axis][axis].value_in_unit(unit.angstrom) for axis in range(3)] + [90] * 3, 6, "{:12.7f}")
    path.write_text("\n".join(lines) + "\n")


def write_netcdf_restart(path, state, lengths, angles):
    """Follows the AMBER NetCDF restart convention, version 1.0."""
    positions = state.getPositions(asNumpy=True).value_in_unit(unit.angstrom)
    velocities = state.getVelocities(asNumpy=True).value_in_unit(unit.angstrom / unit.picosecond)
    with netcdf_file(path, "w", version=2) as file:
        file.Conventions, file.ConventionVersion = "AMBERRESTART", "1.0"
        for name, length in {"spatial": 3, "atom": len(positions), "cell_spatial": 3, "cell_angular": 3}.items():
            file.createDimension(name, length)
        file.createVariable("coordinates", "d", ("atom", "spatial"))[:] = positions
        file.createVariable("velocities", "d", ("atom", "spatial"))[:] = velocities / AMBER_TIME_UNITS_PER_PS
        file.variables["velocities"].scale_factor = AMBER_TIME_UNITS_PER_PS
        file.createVariable("cell_lengths", "d", ("cell_spatial",))[:] = lengths
        file.createVariable("cell_angles", "d", ("cell_angular",))[:] = angles
