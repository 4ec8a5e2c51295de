"""The benchmark's results as Markdown tables, and as a plot."""

from tests.benchmarks.contenders import CONTENDERS, OURS

PLOTTED = ["four", "sweep", "six", "ColPack", "igraph", "rustworkx", "networkx"]


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def times_table(results):
    """Seconds, colors and bytes a leaf, for each mesh and contender."""
    cases = {(r["mesh"], r["size"], r["order"]): {} for r in results}
    for r in results:
        cell = f"{r['seconds']:.3g} ({r['colors']}, {r['bytes'] / r['leaves']:.0f})"
        cases[r["mesh"], r["size"], r["order"]][r["contender"]] = cell
    rows = [
        [f"{mesh}, {size / 1e6:.2g}M, {order}", *(cells.get(name, "") for name in CONTENDERS)]
        for (mesh, size, order), cells in sorted(cases.items())
    ]
    return table(["mesh", *CONTENDERS], rows)


def targets_table(results, command, small, large):
    found = {(r["mesh"], r["size"], r["order"], r["contender"]): r for r in results}

    def ratio(ours, theirs, size=large):
        pair = [found.get(("circle", size, "Z-order", name)) for name in (ours, theirs)]
        return pair[0]["seconds"] / pair[1]["seconds"] if all(pair) else None

    def growth(field, order):
        """The largest over all meshes, scaled to exactly ten times the leaves."""
        steps = [
            (r, found.get((m, 10 * s, o, c)))
            for (m, s, o, c), r in found.items()
            if c in OURS and o == order
        ]
        return max(b[field] / a[field] * 10 * a["leaves"] / b["leaves"] for a, b in steps if b)

    ours = [r for r in results if r["contender"] in OURS]
    rows = [
        ("`six` end to end, against igraph", ratio("six", "igraph"), 0.6),
        ("`six` on a given graph, against ColPack", ratio("six, graph given", "ColPack"), 1),
        *(
            (f"`{name}` end to end, against igraph", ratio(name, "igraph"), 0.3)
            for name in ("sweep", "four", "three")
        ),
        ("`five` against `six`", ratio("five", "six"), 1.15),
        *(
            (f"time for ten times the leaves, {order}, worst", growth("seconds", order), 14)
            for order in ("Z-order", "shuffled")
        ),
        (
            "memory for ten times the leaves, worst",
            max(growth("bytes", order) for order in ("Z-order", "shuffled")),
            11,
        ),
        ("peak bytes a leaf, worst", max(r["bytes"] / r["leaves"] for r in ours), 200),
        (
            "`six` without Numba, against networkx, small mesh",
            ratio("six, no Numba", "networkx", small),
            2,
        ),
        *(
            (f"large CSV, against {name}", command["large CSV"] / command[name], 1)
            for name in ("csv, read then write", "csv, streamed")
        ),
        ("small mesh, against `import numpy`", command["small mesh"] / command["import numpy"], 4),
    ]
    judged = [
        (what, "not run", limit, "")
        if value is None
        else (what, f"{value:.3g}", limit, "met" if value <= limit else "missed")
        for what, value, limit in rows
    ]
    return table(["what", "measured", "at most", ""], judged)


def plot(results, path):
    from matplotlib import pyplot, rcParams

    from quadcolor.picture import PALETTE

    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "quadcolor"})
    figure, panels = pyplot.subplots(
        1, 2, figsize=(9, 4), sharex=True, sharey=True, layout="constrained"
    )
    colors = [PALETTE[k] for k in (2, 0, 4, 5, 1, 6, 8)]
    for panel, order in zip(panels, ("Z-order", "shuffled"), strict=True):
        for name, color in zip(PLOTTED, colors, strict=True):
            mine = [
                r
                for r in results
                if (r["mesh"], r["order"], r["contender"]) == ("circle", order, name)
            ]
            style, label = (
                ("o-", f"{name}, end to end") if name in OURS else ("s--", f"{name}, graph given")
            )
            panel.loglog(
                [r["leaves"] for r in mine],
                [r["seconds"] for r in mine],
                style,
                color=color,
                label=label,
            )
        panel.set(
            title=f"Refined circle, rows in {order}".replace("in shuffled", "shuffled"),
            xlabel="leaves",
        )
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("seconds")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
