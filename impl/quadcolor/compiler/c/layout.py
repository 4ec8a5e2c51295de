"""Comments, indentation and line breaks. Nothing here changes what the C means."""

import re
import textwrap
from collections.abc import Iterable

INDENT = "    "
WIDTH = 100
# These could end a comment, start one, join two lines or form a trigraph, or are not ASCII.
UNSAFE_IN_A_COMMENT = re.compile(r"\*/|/\*|\\|\?\?|[^\n -~]")
BREAKS = re.compile(r"(?<=[,;?:]) |(?<=&&) |(?<=\|\|) ")  # the blanks at which a line may break


def indented(lines: Iterable[str]) -> list[str]:
    """Indent some lines by one step."""
    return [INDENT + line for line in lines]


def comment(text: str, indent: str = "") -> list[str]:
    """Set words as a comment, from which they cannot escape. No words give no lines."""
    safe = UNSAFE_IN_A_COMMENT.sub(" ", text)
    if not safe.strip():
        return []
    margin = indent + "   "
    paragraphs = [
        textwrap.fill(paragraph, WIDTH - 3, initial_indent=margin, subsequent_indent=margin)
        for paragraph in safe.split("\n\n")
    ]
    words = "\n\n".join(paragraphs).strip()
    return f"{indent}/* {words} */".split("\n")


def wrapped(line: str) -> list[str]:
    """Break a line of code that is too long."""
    continued = " " * (len(line) - len(line.lstrip())) + 2 * INDENT
    first, *pieces = BREAKS.split(line)
    lines = [first]
    for piece in pieces:
        if len(lines[-1]) + len(piece) < WIDTH:
            lines[-1] += f" {piece}"
        else:
            lines.append(continued + piece)
    return lines
