"""One front end parses the kernels into a typed tree, from which C is printed here, and Coq in
`quadcolor_proofs`. All of this is trusted, so it refuses what it does not understand."""
