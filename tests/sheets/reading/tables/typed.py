"""Sheets typed as text: a line to a row, with | between the cells."""

import re
from textwrap import dedent

import pytest

from xl_johnson import InputError
from xl_johnson.sheets.reading import TableChoice, read_project
from xl_johnson.sheets.reading.selection import GridSource


def cells(text):
    def value(cell):
        return float(cell) if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", cell) else cell or None

    lines = re.split(r"\n| // ", dedent(text).strip("\n"))
    return [[value(cell.strip()) for cell in line.split("|")] for line in lines]


def source(sheet, **others):
    sheets = {"Plan": sheet, **others}
    return GridSource({n: cells(s) if isinstance(s, str) else s for n, s in sheets.items()})


def read(sheet, range=None, zones_in=None, **others):
    return read_project(source(sheet, **others), table=TableChoice(range, zones_in))


def by_zone(project):
    return project.problem.times.T.tolist()


def refusal(*args, **keywords):
    """The one fault."""
    with pytest.raises(InputError) as caught:
        read(*args, **keywords)
    (fault,) = caught.value.faults
    assert fault.remedy
    return fault
