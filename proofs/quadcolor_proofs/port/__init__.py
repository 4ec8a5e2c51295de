"""The porting kit: test vectors, and a runner that judges a port by the spec."""
