"""OpenMM's view of a bare structure, for the tests of preparation.

Usage: python3 tools/openmm-bare-structure.py energy FILE.pdb FORCE_FIELD.xml...  prints energy and forces as JSON
       python3 tools/openmm-bare-structure.py strand TEMPLATE...                  prints these nucleotides as PDB
"""

import json
import random
import sys

import openmm
from openmm import app, unit


def context_of(system: openmm.System, positions) -> openmm.Context:
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatformByName("Reference"))
    context.setPositions(positions)
    return context


def print_energy(path: str, *force_fields: str) -> None:
    pdb = app.PDBFile(path)
    system = app.ForceField(*force_fields).createSystem(pdb.topology, rigidWater=False)
    for force in system.getForces():
        if isinstance(force, openmm.GBSAOBCForce):
            force.setSolventDielectric(78.5)  # The files give none, and this class starts from 78.3.
    context = context_of(system, pdb.positions)
    context.computeVirtualSites()
    state = context.getState(getEnergy=True, getForces=True)
    forces = state.getForces(asNumpy=True).value_in_unit(unit.kilojoule_per_mole / unit.nanometer)
    for particle in range(len(forces)):
        if system.isVirtualSite(particle):
            forces[particle] = 0
    energy = state.getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)
    json.dump({"energy": energy, "forces": forces.flatten().tolist()}, sys.stdout)


def print_strand(*names: str) -> None:
    """Relaxes a cloud of atoms into the right bonds and angles. The handedness of each sugar is left to chance."""
    force_field = app.ForceField("amber14-all.xml")
    topology = app.Topology()
    chain = topology.addChain()
    previous = None
    for name in names:
        template = force_field._templates[name]
        residue = topology.addResidue(name.rstrip("35"), chain)
        atoms = {atom.name: topology.addAtom(atom.name, atom.element, residue) for atom in template.atoms}
        for i, j in template.bonds:
            topology.addBond(atoms[template.atoms[i].name], atoms[template.atoms[j].name])
        if previous:
            topology.addBond(previous["O3'"], atoms["P"])
        previous = atoms
    random.seed(1)
    cloud = [openmm.Vec3(0.05 * n, random.random(), random.random()) for n in range(topology.getNumAtoms())]
    context = context_of(force_field.createSystem(topology), cloud)
    openmm.LocalEnergyMinimizer.minimize(context, 10, 3000)
    app.PDBFile.writeFile(topology, context.getState(getPositions=True).getPositions(), sys.stdout)


if __name__ == "__main__":
    {"energy": print_energy, "strand": print_strand}[sys.argv[1]](*sys.argv[2:])
