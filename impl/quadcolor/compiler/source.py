"""The source of the very objects that run.

A name is looked up in the loaded module, as Python would look it up. So whatever is rebound,
patched or decorated on import is translated as it ends up, or refused.
"""

import ast
import builtins
import inspect
import io
import tokenize
from functools import lru_cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple, NoReturn

import icontract._checkers


class RefusedError(Exception):
    """The source is outside the subset. The message has the file and the line."""


CHECKERS = vars(icontract._checkers)  # the module of the wrappers that icontract makes


class _Plain(NamedTuple):
    field: int


def without_contracts(function: Any) -> Any:
    """They do not change a result. Any other wrapper may, even if it has copied their lists."""
    while isinstance(function, FunctionType) and function.__globals__ is CHECKERS:
        function = vars(function)["__wrapped__"]
    return function


def is_record(kind: Any) -> bool:
    """A named tuple with no method that could change what it means. Others cannot be called."""
    if not (isinstance(kind, type) and kind.__bases__ == (tuple,) and hasattr(kind, "_fields")):
        return False
    own = {name for name, value in vars(kind).items() if isinstance(value, FunctionType | property)}
    special = {name for name in own if name.startswith("_")}
    return special <= set(vars(_Plain)) and set(kind._fields) == set(kind.__annotations__)


@lru_cache(maxsize=128)
def _parsed(text: bytes, file: str) -> tuple[ast.Module, list[CodeType]]:
    module = ast.parse(text, file)
    compiled = compile(module, file, "exec", dont_inherit=True)
    return module, [code for code in compiled.co_consts if isinstance(code, CodeType)]


@lru_cache(maxsize=128)
def _comments(text: bytes) -> dict[int, str]:
    tokens = tokenize.tokenize(io.BytesIO(text).readline)
    found = {t.start[0]: t.string[1:].strip() for t in tokens if t.type == tokenize.COMMENT}
    return {line: words for line, words in found.items() if not words.startswith(("noqa", "fmt"))}


class Source:
    """One top-level function, with plain parameters, whose file still has what was loaded."""

    def __init__(self, function: FunctionType) -> None:
        self.function, code = function, function.__code__
        self.file = Path(code.co_filename)
        where = f"{self.file}:{code.co_firstlineno}"
        try:
            self._text = self.file.read_bytes()
            module, codes = _parsed(self._text, code.co_filename)
        except (OSError, SyntaxError, ValueError) as error:
            raise RefusedError(f"{where}: the source cannot be read: {error}") from None
        found = [
            node
            for node in module.body
            if isinstance(node, ast.FunctionDef)
            and min([node.lineno, *(d.lineno for d in node.decorator_list)]) == code.co_firstlineno
        ]
        if not found or code not in codes:
            problem = f"{code.co_name} is not a top-level function as this file has it"
            raise RefusedError(f"{where}: {problem}")
        self.node = found[0]
        self.body = self.node.body[ast.get_docstring(self.node) is not None :]
        self.signature = inspect.signature(function, follow_wrapped=False)
        if any(p.kind != p.POSITIONAL_OR_KEYWORD for p in self.signature.parameters.values()):
            self.refuse(self.node, "only plain parameters are translated")
        inside = [node for part in (self.node.args, *self.node.body) for node in ast.walk(part)]
        self._locals = {
            *(node.id for node in inside if isinstance(node, ast.Name) and _is_set(node)),
            *(node.arg for node in inside if isinstance(node, ast.arg)),
            *(node.name for node in inside if isinstance(node, ast.FunctionDef)),
        }

    def refuse(self, node: ast.AST, why: str = "this is outside the subset") -> NoReturn:
        """Stop at a node."""
        text = ast.unparse(node).splitlines()[0]
        raise RefusedError(f"{self.file}:{getattr(node, 'lineno', '?')}: {why}: {text}")

    def find(self, node: ast.expr) -> Any:
        """The global that a name, or a name in a module, stands for. Otherwise None."""
        if isinstance(node, ast.Name) and node.id not in self._locals:
            space, name, fallback = self.function.__globals__, node.id, vars(builtins).get(node.id)
        elif isinstance(node, ast.Attribute) and isinstance(m := self.find(node.value), ModuleType):
            space, name, fallback = vars(m), node.attr, None
        else:
            return None
        return without_contracts(space.get(name, fallback))

    def comment(self, after: int, line: int) -> str:
        """The comments that follow one line, up to and on another."""
        comments = _comments(self._text)
        return " ".join(comments[k] for k in range(after + 1, line + 1) if k in comments)


def _is_set(name: ast.Name) -> bool:
    return not isinstance(name.ctx, ast.Load)
