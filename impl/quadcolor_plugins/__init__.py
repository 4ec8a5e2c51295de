"""The entry points by which CrossHair and Hypothesis learn of quadcolor's types.

Those tools load every plugin in every run, so this package imports neither quadcolor nor NumPy.
The types are registered once a program has imported both the tool and quadcolor, in either order.
"""

import sys
from importlib import import_module

waiting: list[str] = []  # quadcolor imports these modules at the end of its own import


def import_with_quadcolor(module: str) -> None:
    """Import one of quadcolor's modules: now if quadcolor is there, or else when it comes."""
    if sys.modules.get("quadcolor"):
        import_module(module)
    else:
        waiting.append(module)


def for_hypothesis() -> None:
    """Hypothesis calls its entry point."""
    import_with_quadcolor("quadcolor.plugins.hypothesis_types")
