"""The benchmark's results as Markdown tables, and as a plot."""

from tests.benchmarks.contenders import CONTENDERS, OURS

PLOTTED = ["four", "sweep5", "five", "ColPack", "igraph", "rustworkx", "networkx"]


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def times_table(results, size):
    """Give each contender a row: seconds and colors on each mesh, and memory on the first."""
    found = {(r["mesh"], r["order"], r["contender"]): r for r in results if r["size"] == size}
    columns = [("circle", "Z-order"), ("circle", "shuffled")]
    columns += [(mesh, "Z-order") for mesh in ("random", "uniform", "comb")]
    rows = []
    for name in CONTENDERS:
        own = [found.get((*column, name)) for column in columns]
        if own[0]:
            cells = [f"{r['seconds']:.3g} ({r['colors']})" if r else "" for r in own]
            rows.append([name, *cells, round(own[0]["bytes"] / own[0]["leaves"])])
    return table(["", "circle", "shuffled", "random", "uniform", "comb", "bytes a leaf"], rows)


def ratios_table(results, sizes):
    """Lay out the times of `sweep5` and of the default, as multiples of ColPack's."""
    took = {(r["mesh"], r["order"], r["size"], r["contender"]): r["seconds"] for r in results}

    def ratios(*case):
        return ", ".join(
            f"{took[*case, ours] / took[*case, 'ColPack']:.2f}" for ours in ("sweep5", "five")
        )

    rows = [
        [f"{mesh}, {order}", *(ratios(mesh, order, size) for size in sizes)]
        for mesh in ("circle", "ellipse")
        for order in ("Z-order", "shuffled")
    ]
    return table(["leaves", *(f"{size:,}" for size in sizes)], rows)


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
