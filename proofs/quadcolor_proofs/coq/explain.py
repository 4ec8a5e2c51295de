"""Say where a proof broke: in which lemma, about which Python function, and with what goal left."""

import re
from collections.abc import Callable
from pathlib import PurePosixPath

from quadcolor_proofs.coq.project import without_comments

HYPOTHESES = 12  # so many of the latest are shown
WIDTH = 600  # of each line that is shown
SENTENCE_END = re.compile(r"(?<!\.)\.(?=\s)(?:\s+[-+*{}]+(?=\s))*")


def _before_the_error(text: str, output: str) -> str | None:
    """Give the file up to the sentence that Coq stopped in."""
    places = re.findall(r"line (\d+), characters (\d+)-\d+:\nError", output)
    if not places:
        return None
    line, column = map(int, places[-1])
    lines = without_comments(text).split("\n")
    head = "\n".join([*lines[: line - 1], lines[line - 1][:column]])
    return head[: max((end.end() for end in SENTENCE_END.finditer(head + " ")), default=0)]


def _subject(proof: str, files: dict[str, str]) -> str | None:
    """Name the first translated function that a lemma speaks of."""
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
    """Shorten what Coq shows to the first goal, under the latest hypotheses, each on one line."""
    first_goal = re.split(r"\n\s*goal 2\b", shown)[0]
    known, bar, wanted = first_goal.rpartition("=" * 28)
    if not bar:
        return []
    hypotheses = re.split(r"\n(?=  \S)", known)[1:]
    lines = [" ".join(part.split()) for part in (*hypotheses[-HYPOTHESES:], bar, wanted)]
    return [f"  {_cut_short(line)}" for line in lines if line]


def _cut_short(line: str) -> str:
    return line if len(line) <= WIDTH else f"{line[:WIDTH]}..."


def _reason(output: str) -> list[str]:
    """Give the place and Coq's message, without the hypotheses, which come with the goal."""
    last = output[max(output.rfind('File "'), 0) :].strip()
    hypotheses = r"In environment\n(?:[\w', ]+ :=?(?: .*)?\n(?: +.*\n)*)+"
    return re.sub(hypotheses, "", last).splitlines()


def explain(path: str, files: dict[str, str], output: str, run: Callable[[str], str]) -> str:
    """Give Coq's own words, and add what they leave out. `run` gives what Coq prints for a text."""
    lines = _reason(output)
    head = _before_the_error(files[path], output) or ""
    lemmas = list(re.finditer(r"^\s*(?:Lemma|Theorem) (\S+)", head, re.M))
    if lemmas and "Proof." in (proof := head[lemmas[-1].start() :]) and "Qed." not in proof:
        subject = _subject(proof, files)
        lines.append(f"This is in {lemmas[-1][1]}" + (f", about {subject}." if subject else "."))
        if goal := _goal(run(f"{head}\nShow.\n").partition("\nError")[0]):
            lines += ["The goal that is left, under the latest hypotheses:", *goal]
    return "\n".join(lines)
