"""Let `hypothesis.strategies.from_type` draw valid meshes, trees, graphs and degree lists."""

from typing import Any

from hypothesis import strategies as st

from quadcolor.plugins.values import MAKERS


@st.composite
def _values(draw: st.DrawFn, kind: type) -> Any:
    from quadcolor.testing.strategies import meshes  # which may be what is importing Hypothesis

    return MAKERS[kind](draw(meshes()), lambda chance: draw(st.booleans()))


for _kind in MAKERS:
    st.register_type_strategy(_kind, _values(_kind))
