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
    """It has just the special methods that every named tuple has."""

    field: int


def without_contracts(function: Any) -> Any:
    """Take icontract's wrappers off a function, since they do not change its result.

    Any other wrapper may change it, and so it stays, even if it has copied the lists of contracts.
    """
    while isinstance(function, FunctionType) and function.__globals__ is CHECKERS:
        function = vars(function)["__wrapped__"]
    return function


def is_record(kind: Any) -> bool:
    """Tell whether a class is a named tuple with no special method of its own.

    Such a method could change what the tuple means. Other methods cannot be called in the subset.
    """
    if not (isinstance(kind, type) and kind.__bases__ == (tuple,) and hasattr(kind, "_fields")):
        return False
    own = {name for name, value in vars(kind).items() if isinstance(value, FunctionType | property)}
    special = {name for name in own if name.startswith("_")}
    return special <= set(vars(_Plain)) and set(kind._fields) == set(kind.__annotations__)


def record_fields(annotation: Any) -> dict[str, Any]:
    """Give the annotation of each field of a named tuple. Anything else has no fields."""
    return dict(annotation.__annotations__) if is_record(annotation) else {}


@lru_cache(maxsize=128)
def _parsed(text: bytes, file: str) -> tuple[ast.Module, list[CodeType]]:
    """Parse a file, and compile it to get the code of each function at its top level."""
    module = ast.parse(text, file)
    compiled = compile(module, file, "exec", dont_inherit=True)
    return module, [code for code in compiled.co_consts if isinstance(code, CodeType)]


@lru_cache(maxsize=128)
def _comments(text: bytes) -> dict[int, str]:
    """Find the comment on each line, except those that speak to a linter or a formatter."""
    comments = {}
    for token in tokenize.tokenize(io.BytesIO(text).readline):
        if token.type == tokenize.COMMENT:
            words = token.string.removeprefix("#").strip()
            if not words.startswith(("noqa", "fmt")):
                comments[token.start[0]] = words
    return comments


def _definition_at(module: ast.Module, line: int) -> ast.FunctionDef | None:
    """Find the top-level function that starts on this line, its decorators included."""
    for node in module.body:
        if isinstance(node, ast.FunctionDef):
            first_line = min([node.lineno, *(each.lineno for each in node.decorator_list)])
            if first_line == line:
                return node
    return None


def _local_names(definition: ast.FunctionDef) -> set[str]:
    """Find every name that a function binds. Such a name hides a global all through it."""
    names = set()
    for part in (definition.args, *definition.body):
        for node in ast.walk(part):
            match node:
                case ast.Name(id=name, ctx=ast.Store() | ast.Del()):
                    names.add(name)
                case ast.arg(arg=name) | ast.FunctionDef(name=name):
                    names.add(name)
    return names


class FunctionSource:
    """One top-level function, with plain parameters, whose file still has what was loaded.

    Attributes:
        function: The function as it is loaded.
        node: Its definition.
        body: The statements of that definition, without the docstring.
    """

    def __init__(self, function: FunctionType) -> None:
        code = function.__code__
        self.function = function
        self.file = Path(code.co_filename)
        where = f"{self.file}:{code.co_firstlineno}"
        try:
            self._text = self.file.read_bytes()
            module, codes = _parsed(self._text, code.co_filename)
        except (OSError, SyntaxError, ValueError) as error:
            raise RefusedError(f"{where}: the source cannot be read: {error}") from None

        node = _definition_at(module, code.co_firstlineno)
        if node is None or code not in codes:
            problem = f"{code.co_name} is not a top-level function as this file has it"
            raise RefusedError(f"{where}: {problem}")
        self.node = node
        self.body = node.body if ast.get_docstring(node) is None else node.body[1:]
        self._locals = _local_names(node)

        self.signature = inspect.signature(function, follow_wrapped=False)
        if any(p.kind != p.POSITIONAL_OR_KEYWORD for p in self.signature.parameters.values()):
            self.refuse(node, "only plain parameters are translated")

    def refuse(self, node: ast.AST, why: str = "this is outside the subset") -> NoReturn:
        """Raise a `RefusedError` that names the file and the line of a node."""
        text = ast.unparse(node).splitlines()[0]
        raise RefusedError(f"{self.file}:{getattr(node, 'lineno', '?')}: {why}: {text}")

    def find(self, node: ast.expr) -> Any:
        """Look up the global that a name, or a name in a module, stands for. Else give None."""
        match node:
            case ast.Name(id=name) if name not in self._locals:
                built_in = vars(builtins).get(name)
                return without_contracts(self.function.__globals__.get(name, built_in))
            case ast.Attribute(value=owner, attr=name):
                module = self.find(owner)
                if isinstance(module, ModuleType):
                    return without_contracts(vars(module).get(name))
        return None

    def comment(self, after: int, line: int) -> str:
        """Join the comments that follow the line `after`, up to and on `line`."""
        comments = _comments(self._text)
        return " ".join(comments[k] for k in range(after + 1, line + 1) if k in comments)
