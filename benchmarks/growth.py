"""How time and memory grow."""

import tempfile
from pathlib import Path

from against_opensees import B4, model
from measures import COMMAND, in_turn, megabytes, seconds, verdict

import creepframe

CANTILEVER = B4.with_name("cantilever.toml")


def cantilever(count: int) -> creepframe.Model:
    """Two piers, each with two arms of `count` segments."""
    changes = [f"segments={{count={count}, length={44 / count}}}", f"schedule.cycle={77 / count}"]
    changes += [f"schedule.stress_age={33 / count}", f"prestress.cantilever_force={74400 / (count + 1)}"]
    return creepframe.load(CANTILEVER, overrides=changes)


def tenfold(what: str, small: creepframe.Model, large: creepframe.Model, tries: int) -> None:
    less, more = in_turn(
        lambda: seconds(lambda: creepframe.run(small), tries=1),
        lambda: seconds(lambda: creepframe.run(large), tries=1),
        tries=tries,
    )
    verdict(f"10 x the {what}", f"{more / less:.1f} x the time", "12 x", more / less <= 12)


def main() -> None:
    tenfold("divisions, from 1,000 x 400", model(1000, 80), model(10_000, 80), 3)
    tenfold("divisions, from 10,000 x 200", model(10_000, 40), model(100_000, 40), 2)
    tenfold("members, from 1,000 x 200", model(1000, 40, apart=True), model(10_000, 40, apart=True), 2)
    tenfold("steps, from 1,000 x 400", model(1000, 80), model(1000, 800), 3)
    few, many = (
        megabytes(*COMMAND, "run", B4, "--set", "analysis.save=steps", "--set", f"analysis.steps_per_decade={count}")
        for count in (20, 200)
    )
    verdict("10 x the steps of B4, every one saved", f"{many / few:.2f} x the memory", "flat", many / few < 1.1)
    with tempfile.TemporaryDirectory() as folder:
        (deck := Path(folder) / "deck.toml").write_text(creepframe.expand(model(100_000, 40)))
        memory = megabytes(*COMMAND, "run", deck)
        verdict("100,000 elements x 200 steps, probes only", f"{memory:,.0f} MB", "2,000 MB", memory < 2000)
