"""The manual's examples run as printed, its links lead somewhere, and its pictures are fresh."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.commands import REPOSITORY
from tests.docs import pictures

PAGES = [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S))


def pages_with(language):
    chosen = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", chosen, ids=[page.name for page in chosen])


@pages_with("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(blocks(page, "pycon"), {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(examples).failed == 0


@pages_with("console")
def test_commands(page, tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for example in re.split(r"^\$ ", blocks(page, "console"), flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        output = subprocess.run(
            command, shell=True, cwd=tmp_path, env=environment, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        ).stdout  # fmt: skip
        assert doctest.OutputChecker().check_output(expected, output, FLAGS), (command, output)


def test_links():
    for page in PAGES:
        for target in re.findall(r'(?:\]\(|src=")([^)"#:]+)[)"#]', page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_pictures_are_fresh():
    for name, picture in pictures.pictures().items():
        assert (pictures.FOLDER / f"{name}.svg").read_text() == picture.svg, pictures.__doc__
