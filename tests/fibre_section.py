"""A second solver for one cracking section under known N and M. It shares no code with the product.

It keeps every fibre's whole history, sums J over it by the trapezium rule, and minimises the energy.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize


@dataclass
class Concrete:
    width: float
    bottom: float
    top: float
    joins: int  # the step
    compliance: object  # J(t, t')
    shrinkage: object
    strength: float


@dataclass
class Steel:
    area: float
    y: float
    modulus: float
    joins: int = 0
    prestress: float = 0.0


def state(concretes, steels, days, forces, tension, strips=150):
    """Strain and curvature [step, 2]; each concrete's stresses [step, (bottom, ..., top)]; each steel's."""
    strains, heights, areas = np.zeros((len(days), 2)), [], []
    for part in concretes:
        edges = np.linspace(part.bottom, part.top, strips + 1)
        heights.append(np.array([part.bottom, *(edges[1:] + edges[:-1]) / 2, part.top]))
        areas.append(np.array([0, *np.diff(edges) * part.width, 0]))
    stresses, in_steel = [np.zeros((len(days), len(y))) for y in heights], np.zeros((len(days), len(steels)))
    for step in range(1, len(days)):
        fibres = []  # area, y, modulus, the strain at which it is unstressed, and whether it takes tension
        for part, y, area, past in zip(concretes, heights, areas, stresses, strict=True):
            j = part.compliance(days[step], days[: step + 1])
            j = (j[1:] + j[:-1]) / 2
            zero = strains[part.joins, 0] - strains[part.joins, 1] * y
            zero += part.shrinkage(days[step]) - part.shrinkage(days[part.joins])
            zero += j[:-1] @ np.diff(past[:step], axis=0) - j[-1] * past[step - 1]
            fibres.append((area, y, (step > part.joins) / j[-1], zero, tension))
        for bar in steels:
            zero = strains[bar.joins] @ [1, -bar.y] - bar.prestress / bar.modulus
            fibres.append((bar.area, bar.y, (step > bar.joins) * bar.modulus, zero, True))

        def stressed(x, fibres=fibres):
            free = [(e * (x[0] - x[1] * y - zero), takes) for _, y, e, zero, takes in fibres]
            return [stress if takes else np.minimum(stress, 0) for stress, takes in free]

        def energy(x, fibres=fibres, target=forces[step]):
            x, total, slope = x * 1e-3, 0.0, -np.array(target)
            for (area, y, e, _, _), stress in zip(fibres, stressed(x), strict=True):
                total += np.sum(area * stress**2) / (2 * e) if e else 0.0
                slope += [np.sum(area * stress), -np.sum(area * stress * y)]
            return total - x @ target, slope * 1e-3

        strains[step] = 1e-3 * minimize(energy, 1e3 * strains[step - 1], jac=True, tol=1e-10).x
        found = stressed(strains[step])
        for past, stress in zip(stresses, found, strict=False):
            past[step] = stress
        in_steel[step] = found[len(concretes) :]
    return strains, stresses, in_steel


def solve(concretes, steels, days, forces, beta=1.0):
    """Zeta, the mean strain and curvature, and the cracked state's stresses in concrete and in steel."""
    whole, uncracked, _ = state(concretes, steels, days, forces, tension=True)
    cracked, stresses, in_steel = state(concretes, steels, days, forces, tension=False)
    ratios = [past[:, [0, -1]].max(axis=1) / part.strength for part, past in zip(concretes, uncracked, strict=True)]
    zeta = np.maximum.accumulate(np.maximum(1 - beta / np.maximum(np.max(ratios, axis=0), 1e-9) ** 2, 0))
    return zeta, whole + zeta[:, None] * (cracked - whole), stresses, in_steel
