"""Which kernels may be printed with no checks of their indices and stores.

Coq proves that no entry point goes out of range: on any columns or table, and on any mesh that
`put_in_order` has made.
"""

import hashlib
from collections.abc import Iterable

from quadcolor.compiler.typed import Kernel, outline

# A hash of the kernels for which that was proved. After any edit they all get their checks back,
# until the proofs pass again and the test of this line names the new hash.
DIGEST = "551a51958ef991dcbdd5c8a0275052c3"


def digest(kernels: Iterable[Kernel]) -> str:
    """It changes with any edit but one of comments, docstrings or layout."""
    return hashlib.sha256(repr(outline(list(kernels))).encode()).hexdigest()[:32]
