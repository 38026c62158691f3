"""Workbooks of release 1.1 must work in every later one. Never rebuild the file in second/.

solved.xlsm is that release's example, with every optional sheet, solved with the trade-off.
"""

import hashlib
import shutil
from pathlib import Path

import openpyxl

from tests.excel.engine import running_excel
from tests.excel.test_buttons import select
from tests.excel.vba.host import Excel
from tests.excel.vba.test_ribbon import press
from tests.excel.workbooks import result_values
from xl_johnson.files.solving import solve_file
from xl_johnson.model import Feature

PATH = Path(__file__).with_name("second") / "solved.xlsm"


def test_the_file_is_as_released():
    assert hashlib.sha256(PATH.read_bytes()).hexdigest().startswith("4fd9b674e1b5b839")


def test_it_is_read_whole_and_solves(tmp_path):
    solved = solve_file(shutil.copy(PATH, tmp_path))
    problem, best = solved.project.problem, solved.result.ranking[0]
    assert problem.features == {Feature.NO_WORK, Feature.CONTINUOUS} and problem.has_rate.all()
    assert (best.time, best.cost, solved.warnings) == (81, 31213.26, [])
    before, after = (openpyxl.load_workbook(path, read_only=True) for path in (PATH, solved.path))
    assert after.sheetnames == before.sheetnames


def test_its_own_macros_draw_a_rank_of_its_saved_ranking_as_still_proven():
    vba = Excel(PATH)
    press(vba, "Show the selected rank")
    with running_excel(PATH) as excel:
        select(excel, "Ranking", "B29")
        exec(vba.commands.pop(), {})
    assert excel.messages == []
    drawn = result_values(excel.book.data)["Map"]
    assert drawn["A3"].startswith("Rank 2") and drawn["A4"].endswith("cost: proven.")
