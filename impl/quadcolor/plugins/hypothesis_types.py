"""Let `hypothesis.strategies.from_type` draw valid meshes, trees, graphs and degree lists."""

from typing import Any

from hypothesis import strategies as st

from quadcolor.plugins.values import MAKERS


@st.composite
def from_type(draw: st.DrawFn, thing: type, /) -> Any:
    """Draw a value of one of our types.

    `hypothesis write` copies a strategy's name and arguments into the tests that it writes. Under
    this name, the copy is a call of Hypothesis's own `from_type`, which leads back here.
    """
    from quadcolor.testing.strategies import meshes  # which may be what is importing Hypothesis

    return MAKERS[thing](draw(meshes()), lambda chance: draw(st.booleans()))


for _kind in MAKERS:
    st.register_type_strategy(_kind, from_type(_kind))
