"""Valid values of quadcolor's types, for CrossHair and Hypothesis. See `quadcolor_plugins`."""

import sys
from importlib import import_module


def register_with_earlier_tools() -> None:
    """Serve the tools that were imported before quadcolor was."""
    for module in getattr(sys.modules.get("quadcolor_plugins"), "waiting", ()):
        import_module(module)
