"""The C library: the printer, and the hand-written parts that go around the kernels."""
