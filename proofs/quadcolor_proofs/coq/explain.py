"""Say where a proof broke: in which lemma, about which Python function, and with what goal left."""

import re
from collections.abc import Callable
from pathlib import PurePosixPath

from quadcolor_proofs.coq.project import without_comments

HYPOTHESES, WIDTH = 12, 600  # so many of the latest are shown, and so much of each line
SENTENCE_END = re.compile(r"(?<!\.)\.(?=\s)(?:\s+[-+*{}]+(?=\s))*")


def _before_the_error(text: str, output: str) -> str | None:
    """The file, up to the sentence that Coq stopped in."""
    places = re.findall(r"line (\d+), characters (\d+)-\d+:\nError", output)
    if not places:
        return None
    line, column = map(int, places[-1])
    lines = without_comments(text).split("\n")
    head = "\n".join([*lines[: line - 1], lines[line - 1][:column]])
    return head[: max((end.end() for end in SENTENCE_END.finditer(head + " ")), default=0)]


def _subject(proof: str, files: dict[str, str]) -> str | None:
    """The first translated function that a lemma names."""
    homes = {
        f"{PurePosixPath(path).stem}.{name}": path.removeprefix("translated/").removesuffix(".v")
        for path, text in files.items()
        if path.startswith("translated/")
        for name in re.findall(r"^Definition (\w+)", text, re.M)
    }
    kernels = {name.partition(".")[2]: name for name in homes if "algorithms" in homes[name]}
    run = re.findall(r"\b(?:ends|wp) \((\w+) ", proof)  # those that it names with no module
    for name in (*(kernels.get(each) for each in run[:1]), *re.findall(r"\b\w+\.\w+", proof)):
        if name in homes:
            return f"{name.partition('.')[2]} in {homes[name]}.py"
    return None


def _goal(shown: str) -> list[str]:
    known, bar, wanted = re.split(r"\n\s*goal 2\b", shown)[0].rpartition("=" * 28)
    parts = [*re.split(r"\n(?=  \S)", known)[1:][-HYPOTHESES:], bar, wanted]
    lines = (" ".join(part.split()) for part in parts if bar and part.strip())
    return [f"  {line[:WIDTH]}{'...' * (len(line) > WIDTH)}" for line in lines]


def _reason(output: str) -> list[str]:
    """The place and the whole message, but for the hypotheses, which come with the goal."""
    last = output[max(output.rfind('File "'), 0) :].strip()
    hypotheses = r"In environment\n(?:[\w', ]+ :=?(?: .*)?\n(?: +.*\n)*)+"
    return re.sub(hypotheses, "", last).splitlines()


def explain(path: str, files: dict[str, str], output: str, run: Callable[[str], str]) -> str:
    """Coq's own words, and what they leave out. `run` gives what Coq prints for a text."""
    lines = _reason(output)
    head = _before_the_error(files[path], output) or ""
    lemmas = list(re.finditer(r"^\s*(?:Lemma|Theorem) (\S+)", head, re.M))
    if lemmas and "Proof." in (proof := head[lemmas[-1].start() :]) and "Qed." not in proof:
        subject = _subject(proof, files)
        lines.append(f"This is in {lemmas[-1][1]}" + (f", about {subject}." if subject else "."))
        if goal := _goal(run(f"{head}\nShow.\n").partition("\nError")[0]):
            lines += ["The goal that is left, under the latest hypotheses:", *goal]
    return "\n".join(lines)
