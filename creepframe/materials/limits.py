"""The stresses beyond which linear, uncracked concrete is a poor picture."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.materials.constants import KSI, PSI

LINEAR_CREEP_RATIO = 0.45


def cracking_stress(strength: Floats) -> Floats:
    """The modulus of rupture of AASHTO LRFD Article 5.4.2.6: 0.24 sqrt(f'c) in ksi."""
    return 0.24 * KSI * np.sqrt(strength / KSI)


def linear_creep(strength: Floats) -> Floats:
    return LINEAR_CREEP_RATIO * strength


def strength_from_modulus(modulus: Floats) -> Floats:
    """ACI's E = 57000 sqrt(f'c) in psi, turned round, for a concrete that is given no strength."""
    return (modulus / PSI / 57000) ** 2 * PSI
