"""How time and memory grow."""

import tempfile
from pathlib import Path

import five_span
from against_opensees import B4, model
from measures import COMMAND, analysis, megabytes, process, seconds, verdict

import creepframe

CANTILEVER = B4.with_name("cantilever.toml")


def main() -> None:
    base = analysis(model(1000, 80), split=True)
    for what, larger in (("elements", model(10_000, 80)), ("steps", model(1000, 800))):
        ratio = analysis(larger, split=True) / base
        verdict(f"10 x the {what}, from 1,000 x 400", f"{ratio:.1f} x the time", "12 x", ratio <= 12)
    ratio = analysis(model(100_000, 40), tries=1) / analysis(model(10_000, 40))
    verdict("10 x the elements, from 10,000 x 200", f"{ratio:.1f} x the time", "12 x", ratio <= 12)
    few, many = (
        megabytes(*COMMAND, "run", B4, "--set", "analysis.save=steps", "--set", f"analysis.steps_per_decade={count}")
        for count in (20, 200)
    )
    verdict("10 x the steps of B4, every one saved", f"{many / few:.2f} x the memory", "flat", many / few < 1.1)
    with tempfile.TemporaryDirectory() as folder:
        (deck := Path(folder) / "deck.toml").write_text(creepframe.expand(model(100_000, 40)))
        memory = megabytes(*COMMAND, "run", deck)
        verdict("100,000 elements x 200 steps, probes only", f"{memory:,.0f} MB", "2,000 MB", memory < 2000)
        first, second = (process(*COMMAND, "run", five_span.DECK, NUMBA_CACHE_DIR=folder) for _ in range(2))
        verdict("First run, compiling", f"{first:.1f} s, and then {second:.1f} s", "20 s", first < 20)

    def cantilever(count: int) -> float:
        """Two piers, each with two arms of `count` segments."""
        changes = [f"segments={{count={count}, length={44 / count}}}", f"schedule.cycle={77 / count}"]
        changes += [f"schedule.stress_age={33 / count}", f"prestress.cantilever_force={74400 / (count + 1)}"]
        bridge = creepframe.load(CANTILEVER, overrides=changes)
        return seconds(lambda: creepframe.run(bridge).close(), tries=2)

    small, large = cantilever(11), cantilever(25)
    print(f"A cantilever bridge of 100 segments takes {large:.1f} s, {large / small:.1f} x as long as one of 44")
