"""Marks a report whose input has moved on, since a reader in a browser does not see the terminal."""

import html
from pathlib import Path

from creepframe.io.files.safe_writing import replacing

_BODY = b'<body class="creepframe">'
_MARK = b'<p id="out-of-date"'
_STYLE = (
    "position: sticky; top: 0; z-index: 3; margin: 0 0 1em; padding: .7em 1em; font-size: 1.2em; "
    "border: 4px solid #1d232a; background: #ffd23f; color: #1d232a"
)


def mark_out_of_date(report: Path, input_name: str) -> None:
    """A page that is not one of our reports, or has its mark already, is left as it is."""
    before, body, after = report.read_bytes().partition(_BODY)
    if not body or after.startswith(_MARK):
        return
    banner = (
        f' role="alert" style="{_STYLE}"><strong>Out of date.</strong> {html.escape(input_name)}, or a file that it '
        "reads, was saved after this report was made. Reload the page, and if this stays, look at the terminal.</p>"
    )
    with replacing(report) as draft:
        draft.write(before + body + _MARK + banner.encode(errors="replace") + after)
