#!/usr/bin/python3
"""Makes the AMBER and OpenMM test files in src/formats/*/fixtures, with OpenMM's energies beside them.

Needs OpenMM and SciPy (Debian: python3-simtk, python3-scipy). Run it from the project's root.
"""

import json
import random
from pathlib import Path

import openmm as mm
from openmm import app, unit

from amber_files import write_inpcrd, write_netcdf_restart, write_prmtop

AMBER = Path("src/formats/amber/fixtures")
OPENMM = Path("src/formats/openmm/fixtures")
REFERENCE = mm.Platform.getPlatformByName("Reference")
CUTOFF_NM = 0.9
TERMS = {
    "HarmonicBondForce": "bond",
    "HarmonicAngleForce": "angle",
    "PeriodicTorsionForce": "torsion",
    "NonbondedForce": "nonbonded",
    "GBSAOBCForce": "solvation",
}

# A rough extended chain of ACE-ALA-NME (nm); minimising does the rest.
HEAVY_ATOMS = {
    "ACE": {"CH3": (0.00, 0.00, 0), "C": (0.13, 0.08, 0), "O": (0.13, 0.20, 0)},
    "ALA": {
        "N": (0.24, 0.01, 0),
        "CA": (0.37, 0.07, 0),
        "CB": (0.39, 0.16, -0.12),
        "C": (0.48, -0.04, 0),
        "O": (0.45, -0.16, 0),
    },
    "NME": {"N": (0.61, 0.00, 0), "C": (0.72, -0.09, 0)},
}


def alanine_dipeptide(force_field):
    topology = app.Topology()
    chain = topology.addChain()
    positions = []
    for residue_name, atoms in HEAVY_ATOMS.items():
        residue = topology.addResidue(residue_name, chain)
        for name, position in atoms.items():
            topology.addAtom(name, app.Element.getBySymbol(name[0]), residue)
            positions.append(mm.Vec3(*position) + mm.Vec3(0.7, 1, 1))
    topology.createStandardBonds()
    model = app.Modeller(topology, positions * unit.nanometer)
    model.addHydrogens(force_field, platform=REFERENCE)
    return model


def water_cluster(force_field, water_model):
    model = app.Modeller(app.Topology(), [])
    model.addSolvent(force_field, model=water_model, boxSize=mm.Vec3(0.8, 0.8, 0.8))
    model.topology.setPeriodicBoxVectors(None)
    return model


def nonbonded_options(periodic):
    return {"nonbondedMethod": app.CutoffPeriodic if periodic else app.NoCutoff, "nonbondedCutoff": CUTOFF_NM}


def warmed_up(model, force_field, steps):
    """The State after minimising and `steps` of 2 fs at 300 K."""
    periodic = model.topology.getPeriodicBoxVectors() is not None
    system = force_field.createSystem(model.topology, constraints=app.HBonds, **nonbonded_options(periodic))
    integrator = mm.LangevinMiddleIntegrator(300, 10, 0.002)
    integrator.setRandomNumberSeed(1)
    context = mm.Context(system, integrator, REFERENCE)
    context.setPositions(model.positions)
    mm.LocalEnergyMinimizer.minimize(context, 10, 100)
    integrator.step(steps)
    return context.getState(getPositions=True, getVelocities=True, enforcePeriodicBox=periodic)


def energies(system, positions):
    """By term, in kJ/mol, without a dispersion correction."""
    for group, force in enumerate(system.getForces()):
        force.setForceGroup(group)
        if isinstance(force, mm.NonbondedForce):
            force.setUseDispersionCorrection(False)
    context = mm.Context(system, mm.VerletIntegrator(0.001), REFERENCE)
    context.setPositions(positions)
    context.computeVirtualSites()
    return {
        TERMS[type(force).__name__]: context.getState(getEnergy=True, groups={group}).getPotentialEnergy()._value
        for group, force in enumerate(system.getForces())
        if type(force).__name__ in TERMS
    }


def write_amber(name, model, force_field, steps):
    """Writes the files, and returns the State with the energies of the files as OpenMM reads them back."""
    box = model.topology.getPeriodicBoxVectors()
    state = warmed_up(model, force_field, steps)
    write_prmtop(AMBER / f"{name}.prmtop", model.topology, force_field.createSystem(model.topology, rigidWater=False))
    write_inpcrd(AMBER / f"{name}.inpcrd", state, box)
    prmtop = app.AmberPrmtopFile(str(AMBER / f"{name}.prmtop"))
    system = prmtop.createSystem(rigidWater=False, **nonbonded_options(box is not None))
    return state, energies(system, app.AmberInpcrdFile(str(AMBER / f"{name}.inpcrd")).positions)


def make_amber_fixtures():
    force_field = app.ForceField("amber14-all.xml", "amber14/tip3p.xml")
    model = alanine_dipeptide(force_field)
    expected = {}
    state, expected["dipeptide"] = write_amber("dipeptide", model, force_field, 500)
    write_netcdf_restart(AMBER / "dipeptide.ncrst", state, [30, 31, 32], [80, 85, 100])
    model.positions = state.getPositions()
    model.addSolvent(force_field, boxSize=mm.Vec3(2, 2, 2))
    _, expected["dipeptide-water"] = write_amber("dipeptide-water", model, force_field, 500)
    for water in ["tip4pew", "tip5p"]:
        water_field = app.ForceField(f"{water}.xml")
        cluster = water_cluster(water_field, water)
        write_amber(water, cluster, water_field, 10)
        # From the model's own definition: OpenMM 7.7 puts the lone pairs of a prmtop on the side of the hydrogens.
        positions = app.AmberInpcrdFile(str(AMBER / f"{water}.inpcrd")).positions
        expected[water] = energies(water_field.createSystem(cluster.topology, rigidWater=False), positions)
    (AMBER / "energies.json").write_text(json.dumps(expected, indent=2) + "\n")


def make_openmm_fixtures():
    force_field = app.ForceField("amber96.xml", "amber96_obc.xml")
    model = alanine_dipeptide(force_field)
    state = warmed_up(model, force_field, 500)
    system = force_field.createSystem(model.topology, constraints=app.HBonds, solventDielectric=78.5)
    (OPENMM / "system.xml").write_text(mm.XmlSerializer.serialize(system))
    (OPENMM / "state.xml").write_text(mm.XmlSerializer.serialize(state))
    with open(OPENMM / "dipeptide.pdb", "w") as file:
        app.PDBFile.writeModel(model.topology, state.getPositions(), file)
    (OPENMM / "energies.json").write_text(json.dumps(energies(system, state.getPositions()), indent=2) + "\n")


if __name__ == "__main__":
    random.seed(1)
    for folder in [AMBER, OPENMM]:
        folder.mkdir(exist_ok=True)
    make_amber_fixtures()
    make_openmm_fixtures()
