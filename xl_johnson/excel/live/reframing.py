"""Gives the result sheets of an earlier release the current frame.

Each stays the same sheet, so that formulas which point at it hold. The frame comes in on a carrier
sheet: its formats are pasted over the old ones, its chart is moved across, and it is deleted.
"""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

import xlwings as xw

from xl_johnson.excel.live.frame_calls import frame_calls
from xl_johnson.excel.live.frames import copy_frames_in
from xl_johnson.excel.live.source import cells_of
from xl_johnson.files import log
from xl_johnson.sheets.cells import quoted_sheet
from xl_johnson.sheets.content import FRAME_COLUMN, FRAME_ROW, SheetContent, frame_cell
from xl_johnson.sheets.results import frame_of
from xl_johnson.sheets.results.parts.frame import Frame
from xl_johnson.sheets.results.parts.page import SUMMARY_ROW

_REFUSED = (
    "Excel did not let this sheet's layout be updated, so parts may look wrong. Unprotect the "
    "workbook, or close it and run: xl-johnson solve WORKBOOK --in-place"
)


def reframe(book: xw.Book, contents: Sequence[SheetContent], date_1904: bool) -> list[SheetContent]:
    """Gives the contents to write. A refusal by Excel never keeps the answer from the user."""
    old = {
        # A name that needs no quotes in a formula, and that no sheet has.
        f"Frame_{secrets.token_hex(4)}": content
        for content in contents
        if cells_of(book, frame_cell(content.name)).value != frame_of(content.kind).digest
    }
    if not old:
        return list(contents)
    waiting = {content.name for content in old.values()}
    with _refusal_logged():
        copy_frames_in(book, [replace(each, name=name) for name, each in old.items()], date_1904)
    for carrier, content in old.items():
        with _refusal_logged():
            _take_frame(book.sheets[content.name], book.sheets[carrier], frame_of(content.kind))
            waiting.remove(content.name)
        with _refusal_logged():
            book.sheets[carrier].delete()
    return [_in_old_frame(each) if each.name in waiting else each for each in contents]


@contextmanager
def _refusal_logged() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        log.note_failure("Updating a sheet's layout", error)


def _take_frame(sheet: xw.Sheet, carrier: xw.Sheet, frame: Frame) -> None:
    calls = frame_calls()
    sheet.cells.clear_formats()  # or the old conditional formats could stay beside the new
    carrier.cells.copy()
    try:
        sheet.cells.paste("formats")
    finally:
        sheet.book.app.cut_copy_mode = False
    with suppress(Exception):  # Excel refuses any page set-up on a computer without a printer
        calls.set_up_page(sheet, frame)
    if frame.chart is not None:
        _take_chart(sheet, carrier)


def _take_chart(sheet: xw.Sheet, carrier: xw.Sheet) -> None:
    calls, new = frame_calls(), carrier.charts[0]
    box = new.left, new.top, new.width, new.height
    calls.repoint(new, f"{carrier.name}!", f"{quoted_sheet(sheet.name)}!")
    # Our chart is the backmost one that plots hidden cells. By default, a user's does not.
    ours = next((chart for chart in sheet.charts if calls.plots_hidden_cells(chart)), None)
    if ours is not None:
        ours.delete()
    calls.move(new, sheet)
    moved = sheet.charts[len(sheet.charts) - 1]
    moved.left, moved.top, moved.width, moved.height = box
    calls.send_to_back(moved)


def _in_old_frame(content: SheetContent) -> SheetContent:
    """Adds a note on Excel's refusal and drops the frame's digest, so the next run tries again."""
    rows = [list(row) for row in content.rows]
    rows[FRAME_ROW - 1][FRAME_COLUMN - 1] = None
    rows[SUMMARY_ROW - 1][0] = f"{rows[SUMMARY_ROW - 1][0]}. {_REFUSED}"
    return replace(content, rows=rows)
