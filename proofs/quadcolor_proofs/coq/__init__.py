"""The proofs for every size: translate the Python to Coq, build the proofs, and audit them."""
