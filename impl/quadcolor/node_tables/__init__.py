"""Tables that list the nodes of each cell, as solvers give them."""
