"""`help()` on a public name explains it, with an example that runs as a user would type it."""

import doctest
import inspect

import pytest

import quadcolor
from quadcolor import Picture, Quadtree, Schedule, testing

NAMES = {name: getattr(module, name) for module in (quadcolor, testing) for name in module.__all__}
METHODS = [
    Quadtree.from_leaves,
    Quadtree.from_squares,
    Quadtree.from_forest,
    Schedule.by_color,
    Schedule.plan,
    Picture.save,
]


@pytest.mark.parametrize("subject", [*NAMES.values(), *METHODS], ids=lambda each: each.__name__)
def test_help(subject):
    text = inspect.getdoc(subject)
    if not inspect.isclass(subject):
        signature = inspect.signature(subject)
        heads = [line.partition(":")[0] for line in text.splitlines() if line.startswith("    ")]
        explained = {name.strip() for head in heads for name in head.split(",")}
        assert set(signature.parameters) - {"self"} <= explained
        assert ("Returns:" in text) == (signature.return_annotation is not None)
    example = doctest.DocTestParser().get_doctest(text, dict(NAMES), subject.__name__, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed
