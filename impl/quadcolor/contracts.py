"""The switch for icontract. Contracts cost quadratic time, so they are off in normal use.

Set `ICONTRACT_SLOW=1` before importing quadcolor to switch them on. Unlike `icontract.SLOW`,
this switch also works under `python -O`.
"""

import os
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import icontract

Function = TypeVar("Function", bound=Callable[..., object])

ENABLED = bool(os.environ.get("ICONTRACT_SLOW"))

require = partial(icontract.require, enabled=ENABLED)
ensure = partial(icontract.ensure, enabled=ENABLED)


def beyond_crosshair(function: Function) -> Function:
    """Mark a function that CrossHair cannot follow, so that its contracts may be only tested."""
    vars(function)["beyond_crosshair"] = True
    return function
