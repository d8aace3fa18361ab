"""Prints OpenMM's energy and forces for AMBER files under a reaction field, as JSON.

Usage: python3 tools/openmm-reaction-field.py PRMTOP INPCRD CUTOFF_NM
"""

import json
import sys

import openmm
from openmm import app, unit


def evaluate(prmtop_path: str, inpcrd_path: str, cutoff: float) -> dict:
    inpcrd = app.AmberInpcrdFile(inpcrd_path)
    system = app.AmberPrmtopFile(prmtop_path).createSystem(
        nonbondedMethod=app.CutoffPeriodic, nonbondedCutoff=cutoff * unit.nanometer, constraints=None, rigidWater=False
    )
    system.setDefaultPeriodicBoxVectors(*inpcrd.boxVectors)
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatformByName("Reference"))
    context.setPositions(inpcrd.positions)
    state = context.getState(getEnergy=True, getForces=True)
    forces = state.getForces(asNumpy=True).value_in_unit(unit.kilojoule_per_mole / unit.nanometer)
    return {
        "energyKjMol": state.getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole),
        "forcesKjMolNm": forces.flatten().tolist(),
    }


if __name__ == "__main__":
    json.dump(evaluate(sys.argv[1], sys.argv[2], float(sys.argv[3])), sys.stdout)
