"""The translator from Python to Coq. It is trusted. docs/translator.md states its subset."""
