"""What a defined name points at."""

import re
from functools import cached_property

from xl_johnson.sheets.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Cell,
    CellSource,
    DefinedName,
    Table,
)
from xl_johnson.sheets.inputs import crew_index

_SHEET = r"(?:'((?:[^']|'')+)'|([^'!:,()\[\]]+))!"
_CORNER = r"\$?([A-Z]{1,3})?\$?([0-9]{1,7})?"
_RANGE = re.compile(rf"(?:{_SHEET})?{_CORNER}(?::(?:{_SHEET})?{_CORNER})?", re.IGNORECASE)
_TABLE = re.compile(rf"(?:{_SHEET})?([\w.\\]+)(?:\[(.*)\])?", re.DOTALL)
_TABLE_ITEM = re.compile(r"\[((?:[^\[\]']|'.)*)\]", re.DOTALL)
_MAX_HOPS = 8


class BadReference(Exception):
    """Its text completes a sentence that begins with the range name."""


class References:
    def __init__(self, source: CellSource, names: list[DefinedName]) -> None:
        self._source = source
        self._names = {(name.name.casefold(), name.sheet): name for name in names}
        self._sheets = {sheet.casefold(): sheet for sheet in source.sheet_names()}

    @cached_property
    def _tables(self) -> dict[str, Table]:
        return {table.name.casefold(): table for table in self._source.tables()}

    def target(self, name: DefinedName, hops: int = 0) -> Area | Cell:
        """Cells, or the value of a name that is defined as a constant."""
        text = name.refers_to.strip().removeprefix("=").strip()
        if re.fullmatch(r'"(?:[^"]|"")*"', text):
            return text[1:-1].replace('""', '"')
        if re.fullmatch(r"-?\d+(?:\.\d+)?(?:E[-+]?\d+)?", text):
            return float(text)
        if not text or "#REF!" in text.upper():
            raise BadReference("points at cells that have been deleted (#REF!).")
        if area := self._cells(text, name.sheet):
            return area
        if match := _TABLE.fullmatch(text):
            key = match[3].casefold()
            other = self._names.get((key, name.sheet)) or self._names.get((key, None))
            if other and match[4] is None and hops < _MAX_HOPS:
                return self.target(other, hops + 1)
            if key in self._tables:
                return _table_part(self._tables[key], match[4] or "")
        if re.match(r"'?[^'!(]*\[[^\]]+\][^!]*!", text):
            raise BadReference("points into another workbook.")
        raise BadReference(f"is not one plain block of cells, but ={text[:80]}.")

    def _cells(self, text: str, scope: str | None) -> Area | None:
        match = _RANGE.fullmatch(text)
        if not match:
            return None
        sheet = (match[1] or "").replace("''", "'") or match[2] or scope
        other_sheet = (match[5] or "").replace("''", "'") or match[6] or sheet
        first, last = match.group(3, 4), match.group(7, 8)
        if not any(last):
            last = first if all(first) else last
        same_kind = any(last) and list(map(bool, first)) == list(map(bool, last))
        if sheet is None or other_sheet != sheet or "[" in sheet or not same_kind:
            return None
        if sheet.casefold() not in self._sheets:
            raise BadReference(f"points at the sheet '{sheet}', which is not in the workbook.")
        columns = [crew_index(end[0]) + 1 for end in (first, last) if end[0]] or [1, LAST_COLUMN]
        rows = [int(end[1]) for end in (first, last) if end[1]] or [1, LAST_ROW]
        if min(rows) < 1 or max(rows) > LAST_ROW or max(columns) > LAST_COLUMN:
            return None
        sheet = self._sheets[sheet.casefold()]
        return Area(sheet, min(rows), min(columns), max(rows), max(columns))


def _table_part(table: Table, selector: str) -> Area:
    """The cells of Table[Column], Table[[#All],[First]:[Last]] and their like."""
    selector = selector.strip()
    items = _TABLE_ITEM.findall(selector) if selector.startswith("[") else [selector]
    whole = table.area
    top, bottom = whole.top + table.header_rows, whole.bottom - table.totals_rows
    parts = {
        "#all": (whole.top, whole.bottom),
        "#data": (top, bottom),
        "#headers": (whole.top, top - 1),
        "#totals": (bottom + 1, whole.bottom),
    }
    known = [column.strip().casefold() for column in table.columns]
    spans, columns = [], []
    for item in filter(None, (item.strip().casefold() for item in items)):
        column = re.sub("'(.)", r"\1", item)
        if item in parts:
            spans.append(parts[item])
        elif column in known:
            columns.append(whole.left + known.index(column))
        else:
            raise BadReference(f"points at '{item}', which the table {table.name} does not have.")
    if spans == [parts["#all"]]:
        spans = [(whole.top, bottom)]  # a total is never input
    tops, bottoms = zip(*spans or [parts["#data"]], strict=True)
    if min(tops) > max(bottoms):
        raise BadReference(f"points at rows that the table {table.name} does not have.")
    columns = columns or [whole.left, whole.right]
    return Area(whole.sheet, min(tops), min(columns), max(bottoms), max(columns))
