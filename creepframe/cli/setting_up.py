"""The command that compiles the whole solver ahead of its first use."""

import os

from creepframe.cli import terminal


def compile() -> None:
    """Compile every part of the solver now, so that no later run has to wait. It is kept until the next upgrade."""
    from creepframe.analysis.compiling import compile_everything

    with terminal.progress() as progress:
        count, folders = compile_everything(progress)
    state = "is compiled" if count else "was compiled already"
    terminal.say(f"The solver {state}, and is kept under {os.path.commonpath(folders)}")
