"""Defines and deletes a workbook's names."""

import re

import xlwings as xw

from xl_johnson.sheets.cells import Area, address, quoted_sheet


def absolute(area: Area) -> str:
    return re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", address(area))


def define(book: xw.Book, name: str, meaning: Area | str) -> None:
    """A name for cells, or for a text without quotes in it."""
    if isinstance(meaning, Area):
        formula = f"={quoted_sheet(meaning.sheet)}!{absolute(meaning)}"
    else:
        formula = f'="{meaning}"'
    if name in book.names:
        book.names[name].refers_to = formula
    else:
        book.names.add(name, formula)


def delete(book: xw.Book, *names: str) -> None:
    for name in names:
        if name in book.names:
            book.names[name].delete()
