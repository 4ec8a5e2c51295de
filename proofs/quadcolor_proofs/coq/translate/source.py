"""What both translators share: the source of the very objects that run, and the files they make.

A name is looked up in the loaded module, as Python would look it up. So whatever is rebound,
patched or decorated on import is translated as it ends up, or refused.
"""

import ast
import builtins
import inspect
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, NoReturn

CACHED = type(lru_cache(len))


class RefusedError(Exception):
    """The source is outside the subset. The message has the file and the line."""


def bare(function: Any) -> Any:
    """A function without its cache or its contracts, which do not change a result."""
    while isinstance(function, CACHED) or hasattr(function, "__postconditions__"):
        function = function.__wrapped__
    return function


def is_record(kind: Any) -> bool:
    """A named tuple with fields and nothing else: no method that could change what it means."""
    if not (isinstance(kind, type) and kind.__bases__ == (tuple,) and hasattr(kind, "_fields")):
        return False
    own = {name for name, value in vars(kind).items() if isinstance(value, FunctionType)}
    return own <= {"_replace", "_asdict", "__repr__", "__getnewargs__"}


def local(name: str) -> str:
    """A variable's name in Coq. The mark keeps it apart from every keyword and global."""
    return f"{name}'"


def number(value: int) -> str:
    """An integer in Coq."""
    return str(value) if value >= 0 else f"({value})"


class Source:
    """One top-level function, with plain parameters."""

    def __init__(self, function: FunctionType) -> None:
        self.function, code = function, function.__code__
        self.file = Path(code.co_filename)
        module = ast.parse(self.file.read_bytes())
        compiled = compile(module, self.file, "exec", dont_inherit=True)
        found = [
            node
            for node in module.body
            if isinstance(node, ast.FunctionDef)
            and min([node.lineno, *(d.lineno for d in node.decorator_list)]) == code.co_firstlineno
        ]
        if not found or code not in (c for c in compiled.co_consts if isinstance(c, CodeType)):
            problem = f"{code.co_name} is not a top-level function as this file has it"
            raise RefusedError(f"{self.file}:{code.co_firstlineno}: {problem}")
        self.node = found[0]
        self.body = self.node.body[ast.get_docstring(self.node) is not None :]
        self.signature = inspect.signature(function, follow_wrapped=False)
        if any(p.kind != p.POSITIONAL_OR_KEYWORD for p in self.signature.parameters.values()):
            self.refuse(self.node, "only plain parameters are translated")
        self._locals = {
            node.id if isinstance(node, ast.Name) else node.arg
            for node in ast.walk(self.node)
            if isinstance(node, ast.arg) or (isinstance(node, ast.Name) and _is_set(node))
        }

    def refuse(self, node: ast.AST, why: str = "this is outside the subset") -> NoReturn:
        """Stop at a node."""
        text = ast.unparse(node).splitlines()[0]
        raise RefusedError(f"{self.file}:{getattr(node, 'lineno', '?')}: {why}: {text}")

    def find(self, node: ast.expr) -> Any:
        """The global that a name, or a name in a module, stands for. Otherwise None."""
        if isinstance(node, ast.Name) and node.id not in self._locals:
            return bare({**vars(builtins), **self.function.__globals__}.get(node.id))
        if isinstance(node, ast.Attribute) and isinstance(m := self.find(node.value), ModuleType):
            return bare(getattr(m, node.attr, None))
        return None


def _is_set(name: ast.Name) -> bool:
    return not isinstance(name.ctx, ast.Load)


class Output:
    """A Coq file for each Python module, with each definition after those that it uses."""

    def __init__(self, prelude: str) -> None:
        self._prelude = prelude
        self._texts: dict[str, list[str]] = defaultdict(list)
        self._needs: dict[str, set[str]] = defaultdict(set)
        self._owners: dict[str, Any] = {}
        self._open: list[Any] = []

    def define(self, thing: Any, text: Callable[[], str]) -> str:
        """The Coq name of a function or a class, which is translated when it is first asked for."""
        module = _module(thing)
        name = f"{module}.{thing.__name__}"
        if self._open:
            self._needs[_module(self._open[-1])].add(module)
        if thing in self._open or self._owners.get(name, thing) is not thing:
            where = f"{inspect.getfile(thing)}:{inspect.getsourcelines(thing)[1]}"
            raise RefusedError(f"{where}: {name} calls itself, or shares its name")
        if name not in self._owners:
            self._owners[name] = thing
            self._open.append(thing)
            definition = text()
            self._texts[_module(self._open.pop())].append(definition)
        return name

    def files(self) -> dict[str, str]:
        """The text of each module. It holds no comment and no line number."""
        files = {}
        for module, texts in self._texts.items():
            needs = sorted(self._needs[module] - {module})
            head = [f"From Quadcolor Require Import {self._prelude}."]
            head += [f"From Quadcolor Require {other}." for other in needs]
            files[module] = "\n\n".join(["\n".join(head), *texts]) + "\n"
        return files


def _module(thing: Any) -> str:
    return str(thing.__module__).rpartition(".")[2]
