"""The manual lists every value of a code that an input may change."""

import runpy
from pathlib import Path

reference = runpy.run_path(str(Path(__file__).parent / "code_values_reference.py"))


def test_the_page_is_up_to_date():
    assert reference["PAGE"].read_text("utf-8") == reference["page"](), "run `make reference`"


def test_a_size_is_given_in_both_systems():
    """0.6 in is 15.24 mm."""
    assert "| `strand_diameter` | **15.24 mm or 0.6 in** (assumed) |" in reference["page"]()


def test_a_key_that_means_another_thing_in_each_code_has_a_row_for_each():
    assert "| `least_column_bars` | **0.135** (5.6.4.2; CivilPy) |  |" in reference["page"]()
    assert "| `least_column_bars` |  | **0.002** (9.5.2(2); Blueprints) |" in reference["page"]()
