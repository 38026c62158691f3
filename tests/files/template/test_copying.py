"""What goes into a project workbook comes out again."""

from dataclasses import replace
from datetime import date, datetime, timedelta
from pathlib import Path

import openpyxl
import pytest

from tests.excel.workbooks import named_cells, project_file, random_site, type_into
from tests.files.workbooks import loaded
from tests.model import sites
from tests.tools import structure_errors, validation_errors
from xl_johnson.excel.template import new_workbook, workbook_for
from xl_johnson.files.reading import open_source
from xl_johnson.files.template import project_workbook
from xl_johnson.files.template.copying import prefill_of, typed_prefill
from xl_johnson.model import InputError, Problem, Settings, plan_of
from xl_johnson.sheets.inputs import INPUTS
from xl_johnson.sheets.project import Calendar, Project
from xl_johnson.sheets.reading import read_project

FIRST_RELEASE = Path(__file__).parents[2] / "formats" / "first" / "solved.xlsm"
EVERYTHING = Project(
    Problem(
        [[2, None, 1.5], [1, 4, 2], [3, 1, 1]],
        [[[None, 7, None]] + [[None] * 3] * 2, [[0, 1, 2], [3, 0, 4], [5, 6, 0]], None],
        ["=A1", "007", "Łąka <1>"],
        ["Cieśle", "B", "1-2"],
        waits=[[1, 0, -0.5], 2],
        before=[("007", "Łąka <1>")],
        first_zone="=A1",
        started_zones=["=A1"],
        move_times=[0.5, [[0, 1, 2], [3, 0, 4], [5, 6, 0]], None],
        continuous=[False, False, True],
        max_waits=[[3, None, None]],
        zone_ready=[0, 6, 0.5],
        zone_x=[0, -3, 4],
        zone_y=[0, 0, 3],
        zone_level=[0, 0, 0],
        move_rates=[2.5, None, 0],
        level_rates=[10, None, None],
        zone_due=[None, 9, 7.5],
        late_cost=[None, 100, 0],
        day_cost=0,
    ),
    Settings("simulation", 3, 1.5, 2),
    show=2,
    my_order=(0, 1, 2),
    calendar=Calendar(date(2027, 3, 1), 6, frozenset([date(2027, 3, 3)])),
)


def read(folder, data):
    (folder / "copy.xlsx").write_bytes(data)
    with open_source(folder / "copy.xlsx") as source:
        return read_project(source)


def roomier(path, zones=None, crews=None):
    with open_source(path) as source:
        prefill = typed_prefill(source) or prefill_of(read_project(source))
    return workbook_for(prefill.with_room(zones, crews), macros=False)


def typed(workbook, name):
    rows = [[cell.value for cell in row] for row in named_cells(workbook, name)]
    return {
        (r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row) if cell is not None
    }


def assert_same(copy, project):
    assert copy.problem.fingerprint() == project.problem.fingerprint()
    for field in ("settings", "show", "my_order", "calendar", "clock_times"):
        assert getattr(copy, field) == getattr(project, field)


def test_every_input_has_cells_in_a_new_project():
    for positions in (False, True):
        names = loaded(new_workbook(3, 2, macros=False, positions=positions)).defined_names
        assert {row.range_name() for row in INPUTS} <= set(names)


def test_every_input_comes_back(tmp_path):
    data = project_workbook(EVERYTHING)
    assert_same(read(tmp_path, data), EVERYTHING)
    assert (
        structure_errors(tmp_path / "copy.xlsx") == validation_errors(tmp_path / "copy.xlsx") == []
    )
    assert typed(loaded(data), "Zone_Due") == {(0, 1): datetime(2027, 3, 11), (0, 2): 7.5}
    assert_same(read(tmp_path, roomier(tmp_path / "copy.xlsx", 30)), EVERYTHING)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_site_comes_back(seed, tmp_path):
    project = Project(Problem(**sites.random_site(seed)), clock_times=seed % 4 == 3)
    copy, order = read(tmp_path, project_workbook(project)), range(len(project.problem.zones))
    assert copy.problem.features == project.problem.features
    assert copy.clock_times == project.clock_times
    for positions in (order, order[::-1]):
        assert plan_of(copy.problem, positions) == plan_of(project.problem, positions)


def test_more_room_keeps_all_that_is_typed_in_a_first_release_workbook():
    before, after = openpyxl.load_workbook(FIRST_RELEASE), loaded(roomier(FIRST_RELEASE, 40, 5))
    for name in set(before.defined_names) - {"Crews"}:
        assert typed(after, name) == typed(before, name), name
    assert list(typed(after, "Crews").values()) == ["Concrete", "Masonry", "Roofing", "D", "E"]
    assert len(named_cells(after, "Costs_E")) == 40
    assert after["Input"]["A1"].value == before["Input"]["A1"].value


def test_more_room_keeps_a_project_that_does_not_read_yet(tmp_path):
    row = [timedelta(hours=7.5), None, "brak", "2,5"]
    path = project_file(tmp_path, random_site(4), lambda book: type_into(book, "Times_B", row))
    assert typed(loaded(roomier(path, 25)), "Times_B") == {
        (0, 0): row[0],
        (0, 2): "brak",
        (0, 3): "2,5",
    }


def test_a_zone_and_a_crew_typed_just_outside_come_along(tmp_path):
    site = random_site(21, 3)

    def type_past_the_edges(book):
        sheet = book["Input"]
        for row, values in enumerate([site.zones, *site.times], 8):
            for column, value in enumerate(values, 3):
                sheet.cell(row, column, value)
        corner = named_cells(book, "Costs_A")[0][0]
        for start, costs in enumerate(site.costs[0]):
            for end, cost in enumerate(costs):
                corner.offset(start, end).value = cost

    path = project_file(tmp_path, replace(random_site(6), costs=()), type_past_the_edges)
    problem = read(tmp_path, roomier(path)).problem
    assert problem.times.tolist() == site.times
    assert problem.costs[0][20, 19] == site.costs[0][20][19]


def test_a_layout_of_the_users_own_is_read_first(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Zones", "x", "y"], ["Times A", "2 h", "3 h"], ["Times B", "1 h", "4 h"]):
        book.active.append(row)
    book.save(tmp_path / "own.xlsx")
    copy = loaded(roomier(tmp_path / "own.xlsx", None, 3))
    assert typed(copy, "Times_B") == {(0, 0): 1, (0, 1): 4} and typed(copy, "Times_C") == {}
    assert named_cells(copy, "Times_B")[0][0].number_format == 'General" h"'


@pytest.mark.parametrize("room", [(5, None), (None, 1), (1001, None)])
def test_less_room_than_is_in_use_is_refused(room, tmp_path):
    with pytest.raises(InputError, match="cannot have .* Ask for"):
        roomier(project_file(tmp_path), *room)


def test_one_move_time_in_the_corner_of_a_matrix_comes_along(tmp_path):
    site = random_site(3, others={"move_times": [[[None]], None]})
    path = project_file(tmp_path, site, lambda book: type_into(book, "Move_Time_A", [2]))
    assert read(tmp_path, roomier(path)).problem.move_times[0] == 2
