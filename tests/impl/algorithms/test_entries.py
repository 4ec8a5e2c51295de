"""The choice of an algorithm, through the public interface."""

import pytest

import quadcolor
from tests.impl.algorithms.samples import grid


def test_auto_takes_the_best_bound_that_applies():
    graded = quadcolor.read("example:graded")
    unbalanced = quadcolor.read("example:unbalanced")
    for tree, adjacency, name in (
        (graded, "edge", "three"),
        (unbalanced, "edge", "four"),
        (graded, None, "five"),
    ):
        assert list(quadcolor.color(tree, adjacency)) == list(quadcolor.color(tree, algorithm=name))
    assert list(quadcolor.color(graded, "edge", "six")) == list(
        quadcolor.color(graded, algorithm="six")
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"adjacency": "corner", "algorithm": "four"}, "use five, six or sweep"),
        ({"adjacency": "hanging", "algorithm": "six"}, "does not hold under hanging"),
        ({"algorithm": "three", "periodic": "x"}, "periodic in x"),
        ({"algorithm": "five", "periodic": "xy"}, "use auto"),
        ({"algorithm": "seven"}, "algorithm must be one of"),
        ({"adjacency": "vertex"}, "adjacency must be one of"),
        ({"periodic": True}, "periodic must be one of"),
    ],
)
def test_a_theorem_is_refused_where_it_does_not_apply(options, message):
    with pytest.raises(quadcolor.InputError, match=message):
        quadcolor.color(grid(1, 2, 2), **options)
