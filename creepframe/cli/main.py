"""The `creepframe` command. Each command imports what it needs, so that `--help` is instant."""

import atexit
import gc
import os
import sys
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import creepframe
from creepframe.cli import (
    decks,
    design,
    documents,
    envelopes,
    find,
    hand_methods,
    joints,
    materials,
    published,
    setting_up,
    signals,
    studies,
    terminal,
)
from creepframe.cli.options import BAD_INPUT
from creepframe.errors import CreepframeError

TASKS: dict[str, dict[Callable[..., None], str]] = {
    "The first five": {
        decks.example: "List the example inputs, or copy one out.",
        decks.run: "Analyse an input file and print a summary.",
        design.design: "Add traffic, check the bridge to a code, and give a verdict.",
        documents.report: "Write a calculation package as one HTML file.",
        documents.export: "Write a workbook, CSV or a series for ParaView.",
    },
    "Looking closer": {
        documents.plot: "Draw one of the report's figures.",
        documents.compare: "Show what changed between two runs.",
        envelopes.envelope: "Extreme moments and stresses over all stages.",
        envelopes.creep_range: "The envelope over WSDOT's range of creep.",
        envelopes.casting_curve: "The camber to set at each segment.",
        materials.material: "A material's curves, beside other models.",
        decks.expand: "Write out the input that a short one stands for.",
    },
    "Checking by hand": {
        hand_methods.simplified: "Column shears by the Caltrans methods.",
        hand_methods.losses: "A tendon's losses by AASHTO's refined estimate.",
        hand_methods.age_adjusted: "A girder by the age-adjusted modulus method.",
        joints.closure_pour: "How soon a closure may be poured.",
        joints.link_slab: "Link slabs, and the longest jointless deck.",
    },
    "Varying the input": {
        find.find: "The forces or other values that give a result.",
        studies.sweep: "Run an input over lists or a grid of values.",
        studies.sample: "Bands of uncertainty, narrowed by any readings.",
        materials.fit: "Fit a creep or shrinkage model to test readings.",
    },
    "Setting up and testing": {
        documents.schema: "Write the JSON Schema of input files, for editors.",
        setting_up.compile: "Compile the whole solver now, and not at first use.",
        decks.check: "Compare input files with their expect entries.",
        published.verify: "Published cases, beside our results.",
    },
}


def _name(command: Callable[..., None]) -> str:
    return command.__name__.replace("_", "-")


class _ByTask(TyperGroup):
    """Lists the commands in `--help` under the task that each is for."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        for task, summaries in TASKS.items():
            with formatter.section(task):
                formatter.write_dl([(_name(command).ljust(width), text) for command, text in summaries.items()])


app = typer.Typer(
    cls=_ByTask, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"creepframe {creepframe.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """What a concrete bridge does over its life: construction stages, creep, shrinkage and relaxation.

    \b
    To start: creepframe example first-bridge
              creepframe design first-bridge.toml --report
    """


for commands in TASKS.values():
    for command in commands:
        app.command(_name(command))(command)


def main() -> None:
    signals.stop_cleanly()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and starting its threads takes longer
    gc.set_threshold(100_000)  # importing numba and scipy would set off hundreds of collections
    terminal.tolerate_any_encoding()
    try:
        app(prog_name="creepframe")
    except CreepframeError as error:
        terminal.complain(error)
        sys.exit(BAD_INPUT)
    finally:
        atexit.register(gc.freeze)  # spares the last collection, of memory that is about to be given back
