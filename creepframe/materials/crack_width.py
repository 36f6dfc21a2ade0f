"""The width of a crack, by EN 1992-1-1:2004 section 7.3.4, for ribbed bars under long-term load."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.materials.constants import MPA

K1, K3, K4 = 0.8, 3.4, 0.425  # the last two as recommended
KT = 0.4


def mean_tensile_strength(fck: Floats) -> Floats:
    """fctm of Table 3.1."""
    strength = fck / MPA
    return MPA * np.where(strength <= 50, 0.30 * strength ** (2 / 3), 2.12 * np.log(1 + (strength + 8) / 10))


def effective_depth(to_bars: Floats, in_tension: Floats, depth: Floats) -> Floats:
    """h_c,ef of 7.3.2(3), from h - d, h - x and h."""
    return np.asarray(np.minimum(np.minimum(2.5 * to_bars, in_tension / 3), depth / 2))


def crack_spacing(
    cover: Floats, diameter: Floats, spacing: Floats, ratio: Floats, in_tension: Floats, depth: Floats
) -> Floats:
    """s_r,max by Eq. 7.11 and 7.13, or by 7.14 for bars far apart. h - x passes h if both faces stretch."""
    k2 = np.maximum(1 - depth / in_tension / 2, 0.5)
    close = K3 * cover + K1 * k2 * K4 * diameter / ratio
    return np.where(spacing <= 5 * (cover + diameter / 2), close, 1.3 * np.minimum(in_tension, depth))


def mean_strain(stress: Floats, modulus: Floats, modular_ratio: Floats, strength: Floats, ratio: Floats) -> Floats:
    """That of the bars less that of the concrete between cracks, by Eq. 7.9."""
    return np.asarray(np.maximum(stress - KT * strength / ratio * (1 + modular_ratio * ratio), 0.6 * stress) / modulus)
