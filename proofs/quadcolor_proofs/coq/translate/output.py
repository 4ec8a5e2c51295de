"""What both printers for Coq share: the names, and the files that they make."""

import inspect
import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any, NoReturn

from quadcolor.compiler.source import RefusedError

DEFINED = re.compile(r"(?:^Definition |^Record |:= (?=make_\w+ \{)|[{;] (?=\w+ : ))(\w+)", re.M)
UNQUALIFIED = re.compile(r"(?<![\w.'])\w+(?![\w']|\.\w)")


def local(name: str) -> str:
    """A variable's name in Coq. The mark keeps it apart from every keyword and global."""
    return f"{name}'"


def number(value: int) -> str:
    """An integer in Coq."""
    return str(value) if value >= 0 else f"({value})"


def _module(thing: Any) -> str:
    return str(thing.__module__).rpartition(".")[2]


def _refuse(thing: Any, why: str) -> NoReturn:
    where = f"{inspect.getfile(thing)}:{inspect.getsourcelines(thing)[1]}"
    raise RefusedError(f"{where}: {_module(thing)}.{thing.__name__} {why}")


class Output:
    """A Coq file for each Python module, with each definition after those that it uses.

    What comes from Python is always named with its module, which is in lower case as none of
    Coq's is. So a bare name is one of Coq's own, and no definition in that file may have it.
    """

    def __init__(self, prelude: str) -> None:
        self._prelude = prelude
        self._texts: dict[str, dict[Any, str]] = defaultdict(dict)
        self._needs: dict[str, set[str]] = defaultdict(set)
        self._owners: dict[str, Any] = {}
        self._open: list[Any] = []
        self._folders: dict[str, str] = {}

    def define(self, thing: Any, text: Callable[[], str]) -> str:
        """The Coq name of a function or a class, which is translated when it is first asked for."""
        module = _module(thing)
        name = f"{module}.{thing.__name__}"
        if self._open:
            self._needs[_module(self._open[-1])].add(module)
        if thing in self._open or self._owners.get(name, thing) is not thing:
            _refuse(thing, "calls itself, or shares its name")
        if not (name.isascii() and module.islower()):
            _refuse(thing, "needs a name in ASCII, and a module in lower case")
        if name not in self._owners:
            self._owners[name] = thing
            inner = thing.__module__.partition(".algorithms.")[2].rpartition(".")[0]
            if self._folders.setdefault(module, inner) != inner:
                _refuse(thing, "is in a module that shares its name with another; rename one")
            self._open.append(thing)
            definition = text()
            self._texts[module][self._open.pop()] = definition
        return name

    def files(self) -> dict[str, str]:
        """The text of each module, by its path. It holds no comment and no line number."""
        files = {}
        for module, texts in self._texts.items():
            bare = set(UNQUALIFIED.findall(DEFINED.sub("", "\n".join(texts.values()))))
            for thing, text in texts.items():
                if bare & {thing.__name__, *DEFINED.findall(text)}:
                    _refuse(thing, "has a name that the Coq text uses; rename it")
            needs = sorted(self._needs[module] - {module})
            head = [f"From Quadcolor Require Import {self._prelude}."]
            head += [f"From Quadcolor Require {other}." for other in needs]
            path = f"{self._folders[module]}/{module}".lstrip("/")
            files[path] = "\n\n".join(["\n".join(head), *texts.values()]) + "\n"
        return files
