#!/usr/bin/python3
"""Prints the energy in vacuum (kJ/mol) of the parameters that grompp has resolved, for the tests against GROMACS.

Usage: gromacs-dump-energy.py DUMP POSITIONS, with the output of `gmx dump -s topol.tpr` and a flat JSON list
(nm). The formulas are those of the GROMACS reference manual.
"""

import json
import re
import sys

import numpy as np

COULOMB = 138.935457644

dump = open(sys.argv[1]).read()
x = np.reshape(json.load(open(sys.argv[2])), (-1, 3))
functions = [
    [float(value) for value in re.findall(r"= *([-\d][^,\s]*)", text)]
    for text in re.findall(r"functype\[\d+\]=(.*)", dump)
]
types, charges, terms, exclusions = [], [], [], []
molecule_types = re.split(r"moltype \(\d+\):", dump)[1:]
for index, copies in re.findall(r"moltype += (\d+) .*\n *#molecules += (\d+)", dump):
    text = molecule_types[int(index)]
    for _ in range(int(copies)):
        first = len(types)
        for kind, charge in re.findall(r"atom\[ *\d+\]=\{type= *(\d+),.*? q= *([^,]+),", text):
            types.append(int(kind))
            charges.append(float(charge))
        for n, name, members in re.findall(r"type=(\d+) \((\w+)\)(.*)", text):
            terms.append((name, functions[int(n)], [first + int(atom) for atom in members.split()]))
        for listed in re.findall(r"excls\[\d+\]\[num=\d+\]=\{([^}]*)", text):
            exclusions.append([first + int(atom) for atom in listed.split(",")])
types, charges = np.array(types), np.array(charges)
coulomb_scale = float(re.search(r"fudgeQQ *= (\S+)", dump)[1])


def distance(i, j):
    return np.linalg.norm(x[i] - x[j])


def angle(i, j, k):
    return np.arccos((x[i] - x[j]) @ (x[k] - x[j]) / distance(i, j) / distance(k, j))


def dihedral(i, j, k, l):
    a, b, c = x[j] - x[i], x[k] - x[j], x[l] - x[k]
    return np.arctan2(np.linalg.norm(b) * a @ np.cross(b, c), np.cross(a, b) @ np.cross(b, c))


def spring(value, rest, stiffness):
    return stiffness / 2 * (value - rest) ** 2


def pair(i, j, charge_product, c6, c12):
    return COULOMB * charge_product / distance(i, j) + c12 / distance(i, j) ** 12 - c6 / distance(i, j) ** 6


def bonded(name, p, members):
    if name in ("BONDS", "HARMONIC"):
        return spring(distance(*members), p[0], p[1])
    if name in ("ANGLES", "UREY_BRADLEY"):
        brace = spring(distance(*members[::2]), p[2], p[3]) if name == "UREY_BRADLEY" else 0
        return spring(angle(*members), np.radians(p[0]), p[1]) + brace
    if name == "G96ANGLES":
        return spring(np.cos(angle(*members)), p[0], p[1])
    if name == "LJ14":
        return pair(*members, coulomb_scale * charges[members].prod(), p[0], p[1])
    phi = dihedral(*members)
    return {
        "PDIHS": lambda: p[1] * (1 + np.cos(p[4] * phi - np.radians(p[0]))),
        "IDIHS": lambda: spring((phi - np.radians(p[0]) + np.pi) % (2 * np.pi), np.pi, p[1]),
        "RBDIHS": lambda: sum(c * np.cos(phi - np.pi) ** n for n, c in enumerate(p[:6])),
        "FOURDIHS": lambda: sum(c / 2 * (1 - (-1) ** n * np.cos(n * phi)) for n, c in enumerate(p[:4], 1)),
    }[name.replace("PIDIHS", "PDIHS")]()


def nonbonded():
    type_count = int(re.search(r"atnr=(\d+)", dump)[1])
    energy = 0
    for i, excluded in enumerate(exclusions):
        others = np.setdiff1d(np.arange(i), excluded)
        r = np.linalg.norm(x[others] - x[i], axis=1)
        c6, c12 = np.array(functions[: type_count**2])[types[i] * type_count + types[others]].T
        energy += np.sum(COULOMB * charges[i] * charges[others] / r + c12 / r**12 - c6 / r**6)
    return energy


for name, p, members in terms:
    if name.startswith("VSITE3"):
        site, i, j, k = members
        across = p[2] * np.cross(x[j] - x[i], x[k] - x[i]) if name == "VSITE3OUT" else 0
        x[site] = x[i] + p[0] * (x[j] - x[i]) + p[1] * (x[k] - x[i]) + across

print(nonbonded() + sum(bonded(*term) for term in terms if not term[0].startswith("VSITE3")))
