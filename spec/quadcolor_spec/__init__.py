"""What the words of *Algorithms for Coloring Quadtrees* mean: slow, exact and plainly right.

Read in this order: `boxes`, `squares`, `trees`, `coloring`, `configurations`. The modules
`orders`, `periodic` and `hanging` define words that are not in the paper, and `enumeration`
lists every small case.
"""
