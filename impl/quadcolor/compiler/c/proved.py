"""Which kernels may be printed with no checks of their indices and stores.

Coq proves that no entry point goes out of range: on any columns or table, and on any mesh that
`put_in_order` has made.
"""

import dataclasses
import hashlib
from collections.abc import Iterable

from quadcolor.compiler.nodes import Kernel

# A hash of the kernels for which that was proved. After any edit they all get their checks back,
# until the proofs pass again and the test of this line names the new hash.
DIGEST = "1c7aed513b29177e0a6a99ec31ec2857"

# Every field of every node counts toward the hash, except these. They only say where a node came
# from, and cannot change what the C does.
WITHOUT_MEANING = ("comment", "syntax", "source", "python_class")


def digest(kernels: Iterable[Kernel]) -> str:
    """Hash some kernels. The hash changes with any edit but one of comments or layout."""
    outlines = [_fields_of(kernel) for kernel in kernels]
    return hashlib.sha256(repr(outlines).encode()).hexdigest()[:32]


def _fields_of(node: object) -> list[object]:
    """Give a node's kind and each of its meaningful fields, as plain values."""
    if not dataclasses.is_dataclass(node):
        raise TypeError(f"{node!r} cannot be hashed, since it is no node and no plain value")
    names = [field.name for field in dataclasses.fields(node) if field.name not in WITHOUT_MEANING]
    return [type(node).__name__, *((name, _outline(getattr(node, name))) for name in names)]


def _outline(value: object) -> object:
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, tuple):
        return [_outline(item) for item in value]
    if isinstance(value, Kernel):
        return value.name  # a callee is hashed in its own right, and no two may share a name
    return _fields_of(value)
