"""Which input a click means: the workbook's project, or a plain table that the user confirms."""

from collections.abc import Sequence
from dataclasses import replace

import xlwings as xw

from xl_johnson.excel.live import names
from xl_johnson.excel.live.application import Cancelled, ask
from xl_johnson.excel.live.source import LiveSource, area_of
from xl_johnson.model import Fault, InputError
from xl_johnson.sheets import results
from xl_johnson.sheets.cells import Area, CellSource
from xl_johnson.sheets.inputs import is_times
from xl_johnson.sheets.project import Project
from xl_johnson.sheets.reading import SELECTING, TableChoice, TableDoubt, read_project
from xl_johnson.sheets.reading.remembered import (
    READING_NAME,
    TABLE_NAME,
    range_to_read,
    reading_text,
    remembered,
)
from xl_johnson.sheets.reading.tables import ZonesIn, reference
from xl_johnson.sheets.reading.tables.choice import chosen_area

_ANY = TableChoice(hints=SELECTING)
_SELECT = "Select the table of times, or any one cell of it, and press Use selection."

Reading = tuple[TableChoice, Project]


def project_to_solve(book: xw.Book, source: LiveSource) -> Project:
    """Raises Cancelled where the user declines what was found."""
    found, table = _read(source, _ANY), _remembered_table(source)
    if table and not _is_same(found, table):
        question = "Yes: solve this table.\nNo: solve the project, and forget the table."
        lines = ["This workbook holds a project, and a table that you chose.", *table.understood]
        if ask(book.app, lines, question, "yes_no_cancel"):
            return table
        names.delete(book, TABLE_NAME, READING_NAME)
    if isinstance(found, TableDoubt) or (isinstance(found, Project) and found.guessed):
        return _confirmed(book, source, _readings(source, _ANY, found))
    return _raised(found)


def project_as_solved(source: LiveSource) -> Project:
    """The input behind the present results: the chosen table, or else the project."""
    found, table = _read(source, _ANY), _remembered_table(source)
    if table and not results.staleness(source, table, results.sheet_names(source)):
        return table
    return _raised(found)


def project_selected(book: xw.Book, source: LiveSource) -> Project:
    choice = replace(_ANY, range=reference(_selected_area(book, source)))
    return _confirmed(book, source, _readings(source, choice, _read(source, choice)))


def _selected_area(book: xw.Book, source: LiveSource) -> Area:
    try:
        selection = book.app.selection
        sheet, several = selection.sheet.name, bool(set(",;") & set(selection.address))
    except Exception:  # a chart or a picture is selected
        raise InputError(Fault("No cells are selected.", _SELECT)) from None
    if several:
        raise InputError(Fault("Several separate blocks of cells are selected.", _SELECT))
    if sheet in results.sheet_names(source).values():
        problem = "This is a result sheet, which solving would overwrite."
        raise InputError(Fault(problem, f"Keep the table on a sheet of your own. {_SELECT}", sheet))
    return area_of(selection, sheet)


def _readings(
    source: CellSource, choice: TableChoice, found: Project | InputError
) -> list[Reading]:
    """The likeliest first."""
    if isinstance(found, TableDoubt):
        readings: list[Reading] = []
        for each in found.choices:
            outcome = _read(source, each)
            if isinstance(outcome, TableDoubt):
                readings += _readings(source, each, outcome)
            elif isinstance(outcome, Project):
                readings.append((each, outcome))
        if not readings:
            raise found
        return readings
    project = _raised(found)
    other = replace(choice, zones_in="columns" if _way_of(project) == "rows" else "rows")
    turned = _read(source, other)
    if isinstance(turned, Project) and not _is_same(turned, project):
        return [(choice, project), (other, turned)]
    return [(choice, project)]


def _confirmed(book: xw.Book, source: LiveSource, readings: Sequence[Reading]) -> Project:
    has_project = any(is_times(name.name.title()) for name in source.defined_names())
    unused = ["The costs and rules of the workbook's project do not count."] * has_project
    for number, (choice, project) in enumerate(readings, 1):
        lines = [*project.understood, *unused, *project.warnings]
        if number < len(readings):
            question = "Yes: solve it. No: see another reading. Your table stays as it is."
            agreed = ask(book.app, lines, question, "yes_no_cancel")
        else:
            agreed = ask(book.app, lines, "Solve it? Your table stays as it is.", "yes_no")
        if agreed:
            _remember(book, source, choice, project)
            return project
    raise Cancelled


def _remember(book: xw.Book, source: CellSource, choice: TableChoice, project: Project) -> None:
    """As the whole table where that is what was read, so that rows typed under it come along."""
    lines = [area for name, area in project.areas.items() if is_times(name)]
    times = replace(lines[0], bottom=lines[-1].bottom, right=lines[-1].right)
    ways = [(times, True, _way_of(project)), (times, True, choice.zones_in)]
    if choice.range:
        ways.append((chosen_area(source, choice.range, [times.sheet]), False, choice.zones_in))
    for area, whole, zones_in in ways:
        again = TableChoice(range_to_read(area, whole), zones_in)
        if _is_same(_read(source, again), project):
            names.define(book, TABLE_NAME, area)
            names.define(book, READING_NAME, reading_text(whole, zones_in))
            return


def _remembered_table(source: CellSource) -> Project | None:
    choice = remembered(source, _ANY)
    table = _read(source, choice) if choice.range else None
    return table if isinstance(table, Project) else None


def _way_of(project: Project) -> ZonesIn:
    line = project.areas["Times_A"]
    return "columns" if line.right > line.left else "rows"


def _read(source: CellSource, choice: TableChoice) -> Project | InputError:
    try:
        return read_project(source, table=choice)
    except InputError as error:
        return error


def _raised(found: Project | InputError) -> Project:
    if isinstance(found, InputError):
        raise found
    return found


def _is_same(found: Project | InputError, project: Project) -> bool:
    return (
        isinstance(found, Project) and found.problem.fingerprint() == project.problem.fingerprint()
    )
