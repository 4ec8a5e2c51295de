"""The manual's examples run as printed, its links lead somewhere, and its pictures are fresh."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from quadcolor.algorithms import meaning
from quadcolor.algorithms.paper import contracts, three
from quadcolor_proofs.coq import project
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


def promised_status(command):
    """A command that is meant to fail says so in a comment."""
    promise = re.search(r"# exits with (\d+)$", command)
    return int(promise[1]) if promise else 0


@pages_with("console")
@pytest.mark.slow
def test_commands(page, tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for source, name in re.findall(
        r"^```python\n(# (\w+\.py)\n.*?)^```", page.read_text(), re.M | re.S
    ):
        (tmp_path / name).write_text(source)
    for example in re.split(r"^\$ ", blocks(page, "console"), flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=tmp_path,
            env=environment,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        assert doctest.OutputChecker().check_output(expected, run.stdout, FLAGS), run
        assert run.returncode == promised_status(command), run


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links():
    for page in PAGES:
        for name, anchor in re.findall(
            r'(?:\]\(|src=")([^)"#:]*)(?:#([\w-]+))?[)"]', page.read_text()
        ):
            target = page.parent / name if name else page
            assert target.exists(), (
                page.name,
                name,
                anchor,
            )
            assert not anchor or anchor in anchors(target), (
                page.name,
                name,
                anchor,
            )


def test_the_readme_leads_to_every_page():
    assert [p.name for p in PAGES[1:] if f"(docs/{p.name})" not in PAGES[0].read_text()] == []


def test_the_kernel_in_three_languages_is_the_real_one(exported):
    page = REPOSITORY / "docs/translator.md"
    assert blocks(page, "python") in Path(three.__file__).read_text()
    assert blocks(page, "c") in (exported / "quadcolor.c").read_text()
    assert blocks(page, "coq") in "".join(project.assemble().files.values())


def test_the_table_of_results_names_real_definitions_and_contracts():
    page = REPOSITORY / "docs/paper.md"
    linked = re.findall(r"\[`(\w+)`\]\((.*?)\)", page.read_text())
    assert len(linked) > 12
    for name, path in linked:
        assert re.search(rf"\b{name}\b", (page.parent / path).read_text()), (name, path)
    cells = [
        line.split("|")[4] for line in page.read_text().splitlines() if line.startswith("| **")
    ]
    named = re.findall(r"`(\w+)`", "".join(cells))
    assert named
    assert [n for n in named if not hasattr(contracts, n) and not hasattr(meaning, n)] == []


def test_pictures_are_fresh():
    for name, picture in pictures.pictures().items():
        assert (pictures.FOLDER / f"{name}.svg").read_text() == picture.svg, pictures.__doc__
