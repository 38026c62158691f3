"""What the binary formats .xls and .xlsb share: error codes, and the formulas of range names.

Microsoft's [MS-XLS] and [MS-XLSB] describe the records, under the names used here.
"""

import struct
from collections.abc import Sequence

from xl_johnson.sheets.cells import LAST_COLUMN, LAST_ROW, Area, ErrorCell, address, quoted_sheet

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_STRING, _ERROR, _INTEGER, _NUMBER = 0x17, 0x1C, 0x1E, 0x1F
_CELL, _AREA, _DELETED_CELL, _DELETED_AREA = 0x3A, 0x3B, 0x3C, 0x3D
_COLUMN_BITS = 0x3FFF  # the other two say whether the address is relative
_OTHER_FORMULA = "(a formula)"


def error_cell(code: int) -> ErrorCell:
    return ErrorCell(_ERRORS.get(code, "#N/A"))


def linked_sheets(
    links: bytes, layout: str, own_books: Sequence[bool], sheets: Sequence[str]
) -> list[str]:
    """The sheet that each entry of the ExternSheet record points at, as a formula spells it."""
    return [
        "[other workbook]Sheet"
        if not own_books[book]
        else sheets[first]
        if 0 <= first == last
        else "#REF"
        for book, first, last in struct.iter_unpack(layout, links)
    ]


def formula_text(formula: bytes, links: Sequence[str], is_xlsb: bool) -> str:
    """A range or a constant. The reader refuses any other formula, so it need not be spelt out."""
    token, data = (formula[0], formula[1:]) if formula else (_ERROR, b"")
    token = token & 0x1F | 0x20 if token >= 0x20 else token  # without the operand's class
    row = "I" if is_xlsb else "H"
    if token in (_ERROR, _DELETED_CELL, _DELETED_AREA):
        return "#REF!"
    if token == _CELL and len(data) == struct.calcsize(f"<H{row}H"):
        link, top, left = struct.unpack(f"<H{row}H", data)
        return _reference(links[link], top, top, left, left)
    if token == _AREA and len(data) == struct.calcsize(f"<H2{row}2H"):
        link, *edges = struct.unpack(f"<H2{row}2H", data)
        return _reference(links[link], *edges)
    if (token, len(data)) in ((_INTEGER, 2), (_NUMBER, 8)):
        return f"{struct.unpack('<H' if token == _INTEGER else '<d', data)[0]:.15G}"
    if token == _STRING:
        text = data[2:].decode("utf-16-le" if is_xlsb or data[1] & 1 else "latin-1", "replace")
        if len(text) == data[0]:
            return '"{}"'.format(text.replace('"', '""'))
    return _OTHER_FORMULA


def _reference(sheet: str, top: int, bottom: int, left: int, right: int) -> str:
    if sheet == "#REF":
        return "#REF!"
    left, right = left & _COLUMN_BITS, right & _COLUMN_BITS
    # An .xls sheet ends at row 65,536 and column IV, so these are whole columns and rows.
    bottom = LAST_ROW - 1 if (top, bottom) == (0, 0xFFFF) else bottom
    right = LAST_COLUMN - 1 if (left, right) == (0, 0xFF) else right
    area = Area(sheet, top + 1, left + 1, bottom + 1, right + 1)
    return f"{quoted_sheet(sheet)}!{address(area)}"
