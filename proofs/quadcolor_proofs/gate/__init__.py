"""The contract gate: find every contract, and check it by enumeration, Hypothesis and CrossHair."""
