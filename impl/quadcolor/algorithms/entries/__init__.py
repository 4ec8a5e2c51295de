"""The kernels that Python and C call, and the check that every result passes."""
