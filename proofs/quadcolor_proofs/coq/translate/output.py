"""What both printers for Coq share: the names, and the files that they make."""

import inspect
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from quadcolor.compiler.source import RefusedError

# A word that is no variable, which would end in ', and has no module before it or name after it.
# The printed text has no comments and no strings, so these words are exactly its bare names.
BARE_NAME = re.compile(r"(?<![\w.'])\w+(?![\w']|\.\w)")


class Definition(NamedTuple):
    """The Coq text for one function or class, and every name that this text defines."""

    text: str
    names: list[str]


def local(name: str) -> str:
    """Name a variable in Coq. The mark keeps it apart from every keyword and global."""
    return f"{name}'"


def number(value: int) -> str:
    """Write an integer in Coq."""
    return str(value) if value >= 0 else f"({value})"


def module_name(thing: Any) -> str:
    """Name the Coq module of a function or a class: the last part of its Python module's name."""
    return str(thing.__module__).rpartition(".")[2]


def _folder(thing: Any) -> str:
    """Name the folder that a kernel has within `algorithms`. Anything else has none."""
    within_algorithms = str(thing.__module__).partition(".algorithms.")[2]
    return within_algorithms.rpartition(".")[0]


def _refuse(thing: Any, why: str) -> NoReturn:
    where = f"{inspect.getfile(thing)}:{inspect.getsourcelines(thing)[1]}"
    raise RefusedError(f"{where}: {module_name(thing)}.{thing.__name__} {why}")


@dataclass
class _File:
    """One Coq file: its folder, the modules that it requires, and its definitions in order."""

    folder: str
    needs: set[str] = field(default_factory=set)
    definitions: dict[Any, Definition] = field(default_factory=dict)

    def refuse_captured_names(self) -> None:
        """Refuse a definition that would hide one of Coq's own names from the text after it.

        What comes from Python is always used with its module. So a defined name may stand bare only
        once, where it is defined. Any other time, the printer meant a name of Coq's.
        """
        text = "\n".join(definition.text for definition in self.definitions.values())
        times_bare = Counter(BARE_NAME.findall(text))
        for thing, definition in self.definitions.items():
            if any(times_bare[name] > 1 for name in definition.names):
                _refuse(thing, "has a name that the Coq text uses; rename it")


class Output:
    """A Coq file for each Python module, with each definition after those that it uses.

    The modules are named in lower case, as none of Coq's is.
    """

    def __init__(self, prelude: str) -> None:
        self._prelude = prelude
        self._files: dict[str, _File] = {}
        self._things: dict[str, Any] = {}  # what each name has been given to
        self._unfinished: list[Any] = []  # the definitions that are being translated

    def define(self, thing: Any, translate: Callable[[], Definition]) -> str:
        """Name a function or a class in Coq. It is translated when it is first asked for."""
        module = module_name(thing)
        name = f"{module}.{thing.__name__}"
        if thing in self._unfinished or self._things.get(name, thing) is not thing:
            _refuse(thing, "calls itself, or shares its name")
        if not (name.isascii() and module.islower()):
            _refuse(thing, "needs a name in ASCII, and a module in lower case")
        if self._unfinished:
            user = self._unfinished[-1]
            self._files[module_name(user)].needs.add(module)
        if name not in self._things:
            self._things[name] = thing
            self._add(thing, translate)
        return name

    def _add(self, thing: Any, translate: Callable[[], Definition]) -> None:
        file = self._files.setdefault(module_name(thing), _File(_folder(thing)))
        if file.folder != _folder(thing):
            _refuse(thing, "is in a module that shares its name with another; rename one")
        self._unfinished.append(thing)
        file.definitions[thing] = translate()
        self._unfinished.pop()

    def files(self) -> dict[str, str]:
        """Give the text of each module, by its path. It holds no comment and no line number."""
        texts = {}
        for module, file in self._files.items():
            file.refuse_captured_names()
            head = [f"From Quadcolor Require Import {self._prelude}."]
            head += [f"From Quadcolor Require {other}." for other in sorted(file.needs - {module})]
            body = [definition.text for definition in file.definitions.values()]
            path = f"{file.folder}/{module}" if file.folder else module
            texts[path] = "\n\n".join(["\n".join(head), *body]) + "\n"
        return texts
