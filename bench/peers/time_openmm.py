"""Prints the ns/day of OpenMM's CPU platform for the request in a JSON file, as written by openmm.ts."""

import gzip
import json
import sys
import tempfile
import time

import openmm
from openmm import app, unit

METHODS = {"none": app.NoCutoff, "reaction-field": app.CutoffPeriodic, "pme": app.PME}
WARM_UP_SHARE = 0.3
STEPS_PER_CALL = 5


def read(reader, path):
    """OpenMM's readers take only the name of a plain file."""
    with (gzip.open if path.endswith(".gz") else open)(path, "rb") as source, tempfile.NamedTemporaryFile() as plain:
        plain.write(source.read())
        plain.flush()
        return reader(plain.name)


def amber_system(request, options):
    topology, coordinates = map(read, [app.AmberPrmtopFile, app.AmberInpcrdFile], request["amber"])
    solvent = app.OBC2 if request.get("implicitSolvent") == "obc2" else None
    system = topology.createSystem(implicitSolvent=solvent, **options)
    if coordinates.boxVectors is not None:
        system.setDefaultPeriodicBoxVectors(*coordinates.boxVectors)
    return system, coordinates.positions


def vectors(flat):
    return [openmm.Vec3(*flat[n : n + 3]) for n in range(0, len(flat), 3)]


def water_system(request, options):
    positions = vectors(request["water"]["positions"])
    topology = app.Topology()
    topology.setPeriodicBoxVectors(vectors(request["water"]["box"]) * unit.nanometer)
    chain = topology.addChain()
    for _ in range(len(positions) // 3):
        residue = topology.addResidue("HOH", chain)
        oxygen = topology.addAtom("O", app.element.oxygen, residue)
        for name in ("H1", "H2"):
            topology.addBond(oxygen, topology.addAtom(name, app.element.hydrogen, residue))
    return app.ForceField("spce.xml").createSystem(topology, **options), positions


def steps_per_second(integrator, seconds, clock):
    steps, start = 0, clock()
    while clock() - start < seconds:
        integrator.step(STEPS_PER_CALL)
        steps += STEPS_PER_CALL
    return steps / (clock() - start)


def main(path):
    with open(path) as file:
        request = json.load(file)
    options = {
        "nonbondedMethod": METHODS[request["nonbonded"]],
        "nonbondedCutoff": request["cutoff"] * unit.nanometer,
        "ewaldErrorTolerance": request["ewaldTolerance"],
        "constraints": app.HBonds,
        "rigidWater": True,
    }
    system, positions = (amber_system if "amber" in request else water_system)(request, options)
    timestep_ps = request["timestep"] / 1000
    integrator = openmm.LangevinMiddleIntegrator(request["temperature"], request["friction"], timestep_ps)
    platform = openmm.Platform.getPlatformByName("CPU")
    context = openmm.Context(system, integrator, platform, {"Threads": str(request["threads"])})
    context.setPositions(positions)
    context.setVelocitiesToTemperature(request["temperature"], 1)
    clock = time.process_time if request["byCpuTime"] else time.perf_counter
    steps_per_second(integrator, WARM_UP_SHARE * request["seconds"], clock)
    print(steps_per_second(integrator, request["seconds"], clock) * timestep_ps / 1000 * 86400)


main(sys.argv[1])
