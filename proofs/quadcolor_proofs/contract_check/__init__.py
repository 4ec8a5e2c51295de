"""The contract checker. It tries each contract by enumeration, Hypothesis and CrossHair."""
