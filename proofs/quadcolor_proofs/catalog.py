"""Every claim, in the order of the table. A test sees to it that none is left out."""

from quadcolor_proofs.claims import (
    census,
    five_cells,
    four_colors,
    induction,
    lemma_enumeration,
    lemma_neighborhoods,
    lemma_sat,
    lower_bounds,
    quadrants,
    replays,
    three_colors,
)

CLAIMS = {
    claim.name: claim
    for claim in (
        three_colors.theorem_1,
        three_colors.top_down,
        four_colors.theorem_2,
        replays.theorem_3,
        replays.theorem_4,
        lower_bounds.lower_bounds,
        lower_bounds.none_is_smaller,
        lemma_enumeration.by_depth,
        lemma_enumeration.by_splits,
        lemma_neighborhoods.by_neighborhoods,
        lemma_sat.lemma_by_sat,
        lemma_sat.degree_by_sat,
        induction.induction,
        lemma_enumeration.five_is_tight,
        lemma_enumeration.loose_readings,
        five_cells.five_cells,
        five_cells.lemma_1_direct,
        census.by_leaves,
        census.by_depth,
        quadrants.by_quadrants,
        census.balanced,
        census.by_position,
    )
}

RESULTS = {  # of the paper, and the claims that bear on each
    "Theorem 1: three colors if balanced": ["theorem-1", "theorem-1-top-down"],
    "Theorem 2: four colors along edges": ["theorem-2"],
    "Theorem 3: some trees need four": ["theorem-3", "lower-bounds"],
    "Theorem 4: with corners, some need five": ["theorem-4", "lower-bounds"],
    "Theorem 5: six colors with corners": ["five-cells", "degree-bound-sat", "five-is-tight"],
    "Lemma 1: a good configuration exists": [n for n in CLAIMS if n.startswith("lemma-1-")],
}
