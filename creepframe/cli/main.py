"""The `creepframe` command. Each command imports what it needs, so that `--help` is instant."""

import atexit
import gc
import signal
import sys
from typing import Annotated

import typer

import creepframe
from creepframe.cli import decks, documents, envelopes, hand_methods, joints, materials, published, studies, terminal
from creepframe.cli.options import BAD_INPUT
from creepframe.errors import CreepframeError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"creepframe {creepframe.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """What a concrete bridge does over its life: construction stages, creep, shrinkage and relaxation.

    To start: creepframe example b4, then creepframe run b4.toml
    """


for command in (
    decks.run,
    decks.check,
    decks.example,
    decks.expand,
    studies.sweep,
    studies.sample,
    documents.report,
    documents.plot,
    documents.export,
    documents.compare,
    documents.schema,
    hand_methods.simplified,
    hand_methods.losses,
    hand_methods.age_adjusted,
    envelopes.envelope,
    envelopes.creep_range,
    envelopes.casting_curve,
    joints.closure_pour,
    joints.link_slab,
    materials.material,
    materials.fit,
    published.verify,
):
    app.command()(command)


def main() -> None:
    # As an exception, a polite kill lets the half-written draft be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    gc.set_threshold(100_000)  # importing numba and scipy would set off hundreds of collections
    terminal.tolerate_any_encoding()
    try:
        app(prog_name="creepframe")
    except CreepframeError as error:
        terminal.complain(error)
        sys.exit(BAD_INPUT)
    finally:
        atexit.register(gc.freeze)  # spares the last collection, of memory that is about to be given back
