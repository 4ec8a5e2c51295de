"""The `quadcolor` command, and what `quadcolor-verify` shares with it."""

from quadcolor.cli.commands import main

__all__ = ["main"]
