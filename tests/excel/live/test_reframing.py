"""Result sheets of the first release get the current frame, and stay the same sheets."""

import io
import shutil
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import Reference, ScatterChart, Series

from tests.excel.engine import running_excel
from tests.excel.engine.values import ComError
from xl_johnson.excel import buttons
from xl_johnson.files.render import render
from xl_johnson.files.solving import solve_file
from xl_johnson.sheets.results import blank_content, frame_of

FIRST = Path(__file__).parents[2] / "formats" / "first" / "template.xlsm"
KINDS = ("Ranking", "Gantt", "Schedule", "Hasse", "Flowline")


def frame(sheet):
    rules = {
        str(cells.sqref): [rule.formula for rule in cells.rules]
        for cells in sheet.conditional_formatting
    }
    reads = [
        [one.yVal.numRef.f for one in chart.series]
        + [axis.title.tx.strRef.f for axis in (chart.x_axis, chart.y_axis) if axis.title]
        for chart in sheet._charts[:1]
    ]
    page = sheet.page_setup.orientation, sheet.print_title_rows
    return rules, reads, page, sheet["H1"].value, sheet["H1"].number_format


@pytest.fixture(scope="module")
def current():
    workbook = openpyxl.load_workbook(io.BytesIO(render(blank_content(k, k) for k in KINDS)))
    return {kind: frame(workbook[kind]) for kind in KINDS}


def test_a_file_gets_the_current_frames(current, tmp_path):
    workbook = openpyxl.load_workbook(solve_file(shutil.copy(FIRST, tmp_path)).path)
    assert {kind: frame(workbook[kind]) for kind in KINDS} == current


def test_an_open_workbook_gets_them_once_on_the_same_sheets(current, platform):
    with running_excel(FIRST, platform) as excel:
        data = excel.book.data
        sheets, own = list(data.worksheets), ScatterChart()
        cells = Reference(data["Flowline"], 1, 1, 1, 2)
        own.series.append(Series(cells, cells))
        data["Flowline"]._charts.append(own)
        earlier = data["Flowline"]._charts[0]
        buttons.solve()
        assert data.worksheets == sheets  # a formula follows its sheet, whatever the name
        assert {kind: frame(data[kind]) for kind in KINDS} == current
        ours, theirs = data["Flowline"]._charts
        assert ours is not earlier and theirs is own
        excel.calls.clear()
        buttons.solve()
    assert excel.messages == []
    assert "PasteSpecial" not in excel.calls


@pytest.mark.parametrize("refused", ["Copy", "Location"])
def test_a_refusal_leaves_the_answer_a_note_and_another_try(refused):
    def refuse(name):
        if name == refused:
            raise ComError("Refused")

    with running_excel(FIRST) as excel:
        data, excel.before_call = excel.book.data, refuse
        names = data.sheetnames
        buttons.solve()
        assert (data.sheetnames, data["Ranking"]["D6"].value) == (names, 19)
        assert "layout" in data["Flowline"]["A3"].value
        excel.before_call = lambda name: None
        buttons.solve()
    assert excel.messages == []
    assert data["Flowline"]["H1"].value == frame_of("Flowline").digest
    assert len(data["Flowline"]._charts) == 1
