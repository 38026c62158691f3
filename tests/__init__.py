"""The environment of the tests and of each Python that they start. Imports read it."""

import os

# The VBA checker brings defusedxml, which users lack and which gives openpyxl a far slower parser.
os.environ.setdefault("OPENPYXL_DEFUSEDXML", "False")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each would compile the whole package again
