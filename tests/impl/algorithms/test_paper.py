"""The paper's algorithms, through the public interface."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quadcolor
from quadcolor import Quadtree
from quadcolor_proofs.port.task import CORE, METHODS, Task, reference_answer
from quadcolor_proofs.port.vector import read_vectors
from quadcolor_spec import coloring, trees
from tests.impl.algorithms.samples import ADJACENT, KINDS


def test_the_published_colors_do_not_change():
    for vector, algorithm in product(read_vectors(), CORE):
        assert reference_answer(vector.squares, Task(algorithm)) == vector.sections[algorithm]


@pytest.mark.parametrize("kind", KINDS)
@given(st.data())
def test_every_algorithm_is_proper_within_its_bound_in_any_row_order(kind, data):
    tree = data.draw(kind())
    other = Quadtree.from_squares(data.draw(st.permutations(list(tree))))
    for name, method in METHODS.items():
        if name == "three" and not trees.is_balanced(list(tree)):
            with pytest.raises(ValueError, match="use four"):
                quadcolor.color(tree, algorithm=name)
            continue
        color = dict(zip(tree, quadcolor.color(tree, algorithm=name), strict=True))
        assert coloring.is_proper(color, ADJACENT[method.adjacency])
        assert coloring.uses_at_most(color, method.bound)
        assert color == dict(zip(other, quadcolor.color(other, algorithm=name), strict=True))
