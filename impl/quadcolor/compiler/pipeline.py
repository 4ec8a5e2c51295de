"""Numba's compiler, with two changes: it indexes as C does, and it optimizes only once.

No algorithm counts a negative index from the end, and allowing for that doubles the time of a
look-up. A callee is only ever inlined, so it needs neither optimizing nor machine code of its own.
"""

from typing import Any

from numba import types
from numba.core import cgutils, codegen, compiler, compiler_machinery, lowering, typed_passes


class _Lowering(lowering.Lower):  # type: ignore[misc]
    def _is_a_cell(self, sequence: Any, index: Any) -> bool:
        kind = self.typeof(sequence.name)
        is_flat = isinstance(kind, types.Array) and (kind.ndim, kind.layout) == (1, "C")
        return is_flat and isinstance(self.typeof(index.name), types.Integer)

    def _cast(self, variable: Any, kind: Any) -> Any:
        value = self.loadvar(variable.name)
        return self.context.cast(self.builder, value, self.typeof(variable.name), kind)

    def _cell(self, sequence: Any, index: Any) -> Any:
        array, offset = self.loadvar(sequence.name), self._cast(index, types.intp)
        model = self.context.data_model_manager[self.typeof(sequence.name)]
        if self.context.enable_boundscheck:
            length = model.get(self.builder, array, "nitems")
            cgutils.do_boundscheck(self.context, self.builder, offset, length)
        return self.builder.gep(model.get(self.builder, array, "data"), [offset], inbounds=True)

    def lower_getitem(self, kind: Any, expr: Any, sequence: Any, index: Any, signature: Any) -> Any:
        if not self._is_a_cell(sequence, index):
            return super().lower_getitem(kind, expr, sequence, index, signature)
        value = self.builder.load(self._cell(sequence, index))
        return self.context.cast(self.builder, value, signature.return_type, kind)

    def lower_setitem(self, sequence: Any, index: Any, value: Any, signature: Any) -> Any:
        if not self._is_a_cell(sequence, index):
            return super().lower_setitem(sequence, index, value, signature)
        stored = self._cast(value, self.typeof(sequence.name).dtype)
        return self.builder.store(stored, self._cell(sequence, index))


@compiler_machinery.register_pass(mutates_CFG=True, analysis_only=False)
class _LoweringPass(typed_passes.BaseNativeLowering):  # type: ignore[misc]
    _name = "quadcolor_lowering"
    lowering_class = _Lowering


class _Kernel(codegen.JITCodeLibrary):  # type: ignore[misc]
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager(loop_vectorize=False)
        passes.run(self._final_module, builder)


class _Callee(_Kernel):
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class Pipeline(compiler.CompilerBase):  # type: ignore[misc]
    """Numba's own passes, with those changes."""

    def define_pipelines(self) -> list[Any]:
        kind = _Callee if self.state.flags.no_compile else _Kernel
        self.state.library = kind(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        self.state.library.enable_object_caching()
        manager = compiler.DefaultPassBuilder.define_nopython_pipeline(self.state)
        manager.passes = [
            (_LoweringPass if step is typed_passes.NativeLowering else step, description)
            for step, description in manager.passes
        ]
        manager.finalize()
        return [manager]
