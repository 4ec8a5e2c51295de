"""The translator of the kernels. All of it is trusted, so it refuses what it does not understand.

`front_end` turns kernels into a typed tree, and checks that they share no memory. From that tree
the folder `c` prints C, and `quadcolor_proofs` prints Coq.
"""
