"""The button and the command line give the same sheets, whichever solved the workbook before."""

from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.excel.engine import running_excel
from tests.excel.engine.cells import split_columns
from tests.excel.engine.values import stored
from tests.excel.test_buttons import FIRST_RANK_ROW, select
from tests.excel.workbooks import (
    drop_result_sheets,
    named_cells,
    project_file,
    random_site,
    result_values,
    type_into,
)
from xl_johnson.excel import buttons
from xl_johnson.files.solving import solve_file
from xl_johnson.files.template.prefill import WORKED_EXAMPLE

PARSED_BY_EXCEL = ["=1+1", "3-2", "007", "TRUE", "'quoted", "<&> Łąka", "#N/A"]
RULED = random_site(
    7,
    crews=3,
    my_order=range(1, 8),
    waits=[[2], [0, 1, 0, 1.5, 0, 0, 3]],
    before=[(5, 2), (6, 3)],
    first_zone=4,
    start_date=date(2027, 3, 6),
    holidays=[date(2027, 3, 29)],
)
PLANNED = replace(
    random_site(5, crews=3),
    times=[[2, 3, "-", 4, 1], [1, "-", 2, 2, 5], [3, 1, 2, "-", 2]],
    costs=(),
    positions=True,
    currency="zł",
    others={
        "zone_x": [0, 30, 30, -12.5, 8],
        "zone_y": [0, 0, 20, 40, 8],
        "move_rates": [2, 1.5, 3],
        "move_times": [0.5, None, 1],
        "continuous": [None, "yes", None],
        "zone_due": [None, 6, None, None, 8],
        "late_cost": [40],
        "day_cost": 25,
    },
)


def in_hours(workbook, number_format="[h]:mm"):
    for name in ("Times_A", "Times_B"):
        for cell in named_cells(workbook, name)[0][:6]:
            cell.value, cell.number_format = cell.value * 0.25, number_format


def in_hours_without_a_colon(workbook):
    in_hours(workbook, 'h"h "mm"min"')


def in_money(workbook):
    for row in named_cells(workbook, "Costs_A"):
        for cell in row:
            cell.value, cell.number_format = cell.value and cell.value / 3, '#,##0.00 "zł"'


def in_1904_without_result_sheets(workbook):
    workbook.epoch = CALENDAR_MAC_1904
    drop_result_sheets(workbook)


def with_the_users_own_ranking(workbook):
    drop_result_sheets(workbook)
    workbook.create_sheet("ranking")["A1"] = "Mine"


CASES = {
    "worked example": (WORKED_EXAMPLE, None),
    "three zones, like a date": (random_site(3), None),
    "names that Excel parses": (random_site(PARSED_BY_EXCEL), None),
    "rules, waits and dates": (RULED, None),
    "positions, timing and money": (PLANNED, None),
    "1904": (RULED, in_1904_without_result_sheets),
    "30 crews": (random_site(4, crews=30), None),
    "h:mm": (WORKED_EXAMPLE, in_hours),
    "hours without a colon": (WORKED_EXAMPLE, in_hours_without_a_colon),
    "money in thirds": (WORKED_EXAMPLE, in_money),
    "own Ranking sheet": (WORKED_EXAMPLE, with_the_users_own_ranking),
}


def as_saved(value):
    """A file keeps 16 digits of a number."""
    return float(f"{value:.16g}") if isinstance(value, float) else value


def appearance(workbook):
    """Each value with its type, format and look, and the size of its row and column."""
    sheets, looks = {}, {}

    def look(cell):
        if (style := tuple(cell._style)) not in looks:
            looks[style] = repr((cell.font, cell.fill, cell.alignment, cell.border))
        return looks[style]

    for name, values in result_values(workbook).items():
        sheet = workbook[name]
        split_columns(sheet)
        sheets[name] = {"print area": sheet.print_area, "charts": len(sheet._charts)}
        sheets[name]["epoch"] = workbook.epoch
        for place in values:
            cell = sheet[place]
            row = sheet.row_dimensions[cell.row]
            column = sheet.column_dimensions[get_column_letter(cell.column)]
            sheets[name][place] = (
                as_saved(stored(cell, workbook.epoch)),
                cell.data_type.replace("d", "n"),  # a date is a number with a format
                cell.number_format,
                look(cell),
                0 if row.hidden else row.height,
                0 if column.hidden else round(column.width, 1),
            )
    return sheets


def live(path, platform, trade_off=False):
    with running_excel(path, platform, polish=platform == "windows") as excel:
        buttons.trade_off() if trade_off else buttons.solve()
    assert excel.messages == []
    return excel.book


def headless(path, trade_off=False):
    return solve_file(path, overrides={"trade_off": trade_off}).path


@pytest.mark.parametrize("case", CASES)
def test_live_equals_headless(case, tmp_path):
    path = project_file(tmp_path, *CASES[case])
    expected = appearance(openpyxl.load_workbook(headless(path, trade_off=True)))
    assert len(expected) == (8 if CASES[case][0].positions else 6)
    assert appearance(live(path, "windows", trade_off=True).data) == expected
    assert appearance(live(path, "mac", trade_off=True).data) == expected


def test_the_map_is_added_and_follows_the_selected_rank(platform, tmp_path):
    def show_second(workbook):
        type_into(workbook, "Johnson_Show", [2])

    second = headless(project_file(tmp_path, PLANNED, show_second, "second.xlsx"))
    with running_excel(project_file(tmp_path, PLANNED), platform) as excel:
        buttons.solve()
        first = result_values(excel.book.data)["Map"]
        select(excel, "Ranking", f"B{FIRST_RANK_ROW + 1}")
        buttons.show_rank()
    drawn = result_values(excel.book.data)
    assert drawn == result_values(openpyxl.load_workbook(second)) and drawn["Map"] != first
    assert len(excel.book.data["Map"]._charts) == 1


def shrunk(path):
    """Fewer zones and ranks, and no calendar or rules: much of the last result is now stale."""
    workbook = openpyxl.load_workbook(path)
    for name in workbook.defined_names:
        for number, row in enumerate(named_cells(workbook, name)):
            if name.startswith(("Zones", "Times", "Costs")):
                cleared = row[3:] if number < 3 else row
            else:
                cleared = [] if name.startswith(("Crews", "Johnson")) else row
            for cell in cleared:
                cell.value = None
    type_into(workbook, "Johnson_Top", [2])
    workbook.save(path)
    return path


def test_a_smaller_rerun_leaves_nothing_behind_in_either_order(platform, tmp_path):
    expected = result_values(
        openpyxl.load_workbook(headless(shrunk(project_file(tmp_path, RULED, name="small.xlsx"))))
    )
    path = project_file(tmp_path, replace(RULED, title="Large"))
    live_last = live(shrunk(headless(path, trade_off=True)), platform).data
    live_first = live(path, platform, trade_off=True).save(tmp_path / "live.xlsx")
    headless_last = openpyxl.load_workbook(headless(shrunk(live_first)))
    assert appearance(live_last) == appearance(headless_last)
    values = result_values(live_last)
    assert "No result yet" in values.pop("Trade-off").values()
    assert values == expected
