"""CrossHair only imports its entry point."""

from quadcolor_plugins import import_with_quadcolor

import_with_quadcolor("quadcolor.plugins.crosshair_types")
