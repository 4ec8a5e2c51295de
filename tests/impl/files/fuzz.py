"""Damage text files at random, and read them: python -m tests.impl.files.fuzz ROUNDS [SEED]

Each must give a mesh or an InputError. Run as a script, it also has 10 s and 2 GB for each.
"""

import random
import resource
import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import quadcolor
from quadcolor.errors import holding_notices
from tests.impl.files import samples

TEXTS = [name for name in samples.WRITERS if name.endswith(("csv", "txt", "json", "msh"))]
PIECES = [
    *(bytes([byte]) for byte in b"019.,;-+eE\"'#%/\\[]{}: \t\n\r\0\xff"),
    b"1e308",
    b"-1e999",
    b"nan",
    b"inf",
    b"1e-320",
    b"null",
    b"true",
    b"9" * 19,
    b"1 000",
    b"-1",
    b"level",
    b"z",
    b"h",
    b"color",
    b"root_x",
    b"/0",
    b"[[",
    b"a,",
    b"# ",
    b"1.",
    b"\xc2\xa0",
]
ROWS = [(1, 0, 0), (3, 4, 0), (3, 5, 0), (3, 4, 1), (2, 3, 0), (1, 1, 1)]


def damaged(content, draw, longest):
    for _ in range(draw.choice((1, 1, 2, 5))):
        start = draw.randrange(len(content) + 1)
        end = start + draw.choice((0, 0, 1, 1, 3, 30))
        piece = draw.choice((draw.choice(PIECES), draw.choice(PIECES), content[start:end], b""))
        content = content[:start] + piece * draw.choice((1,) * 9 + (longest,)) + content[end:]
    return content


def fuzz(folder, rounds, seed, longest=300, before_each=lambda: None):
    """Damage some files, and count those that still read. The last one stays in the folder."""
    draw = random.Random(seed)
    path = folder / "damaged"
    count = 0
    originals = [samples.write(folder, name, ROWS).read_bytes() for name in TEXTS]
    for _ in range(rounds):
        path.write_bytes(damaged(draw.choice(originals), draw, longest))
        columns = draw.choice((None,) * 8 + ({"level": 1, "x": 2, "y": 3},))
        before_each()
        with suppress(quadcolor.InputError), holding_notices():
            tree = quadcolor.read(path, columns=columns)
            quadcolor.write(folder / "out.csv", quadcolor.balance(tree))
            count += 1
    return count


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    print(folder := Path(tempfile.mkdtemp()))
    rounds, seed = map(int, [*sys.argv[1:], 0][:2])
    print(fuzz(folder, rounds, seed, 40_000, lambda: signal.alarm(10)), "were read")
