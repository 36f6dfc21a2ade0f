"""How the error falls with the steps and the mesh."""

from pathlib import Path

import numpy as np

import creepframe

ROOT = Path(__file__).parent.parent
B4 = ROOT / "creepframe/examples/b4.toml"
DECKS = [B4, ROOT / "creepframe/examples/pretensioned-girder.toml", *sorted(ROOT.glob("tests/acceptance/*.toml"))]


def steps(per_decade: int) -> list[str]:
    return [f"analysis.steps_per_decade={per_decade}"]


def divisions(count: int) -> list[str]:
    return [f"members.span{span}.divisions={count}" for span in range(1, 6)]


def gap(deck: Path, overrides: list[str], reference: list[str]) -> float:
    """The worst difference at any probe and report day, as a fraction of that probe's peak."""
    ours, theirs = (creepframe.run(creepframe.load(deck, overrides=each)) for each in (overrides, reference))
    return max(
        float(np.abs(ours.probe(name) - theirs.probe(name)).max() / np.abs(theirs.probe(name)).max())
        for name in ours.names("probes")
    )


def main() -> None:
    print(f"B4, default divisions against 200 a span: {gap(B4, [], divisions(200)):.4%}")
    print(f"8 steps a decade, as in sampling, at worst: {max(gap(deck, steps(8), steps(640)) for deck in DECKS):.2%}")
    print(f"\n{'deck':22} {'default steps':>14} {'halving':>8} {'integrators':>12}")
    for deck in DECKS:
        error, halved = gap(deck, [], steps(640)), gap(deck, steps(40), steps(640))
        gain = f"{error / halved:.1f} x" if error > 1e-9 else "exact"
        print(f"{deck.stem:22} {error:14.4%} {gain:>8} {gap(deck, [], ['analysis.method=history']):12.4%}")
