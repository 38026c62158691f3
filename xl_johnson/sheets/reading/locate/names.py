"""Finds the input by its range names, in any case and scope, and notices misspelt ones."""

import re
from collections import defaultdict
from dataclasses import dataclass
from difflib import get_close_matches

from xl_johnson.model import Fault, crew_letter
from xl_johnson.model.limits import MAX_CREWS
from xl_johnson.sheets.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Cell,
    CellSource,
    DefinedName,
    full_address,
)
from xl_johnson.sheets.inputs import BASIC, INPUTS, crew_index, input_of, is_times
from xl_johnson.sheets.reading.locate.references import BadReference, References
from xl_johnson.sheets.reading.report import Report
from xl_johnson.sheets.reading.values.text import plain
from xl_johnson.sheets.reading.values.vocabulary import STEMS, label_of, near_label_of

NAME_MANAGER = "Formulas > Name Manager"

_FIXED = {row.name.casefold(): row.name for row in INPUTS if not row.per_crew}
_SQUEEZED = {name.replace("_", ""): spelt for name, spelt in _FIXED.items()}
_CREW_STEMS = {row.name.casefold(): row.name for row in INPUTS if row.per_crew}
_CREW_NAME = re.compile(rf"({'|'.join(_CREW_STEMS)})([a-z]{{1,2}})")
_NEAR_CREW_NAME = re.compile(r"([a-z][a-z_.]{2,24}?)[_.]*([a-z]|[1-9])_?")


@dataclass(frozen=True)
class Location:
    """Where a range name's input is."""

    area: Area | None
    constant: Cell = None  # where there is no area
    loose: bool = False  # the data may start anywhere in the area
    skipped_rows: frozenset[int] = frozenset()
    headers: Area | None = None  # the zones' names that head a line, where not right next to it
    neighbours: tuple[Area, ...] = ()  # the cells of other inputs, which are not its headers


def find_names(source: CellSource, report: Report) -> dict[str, Location]:
    names = source.defined_names()
    references = References(source, names)
    ours: dict[str, list[DefinedName]] = defaultdict(list)
    for name in names:
        if spelt := _our_spelling(name.name):
            ours[spelt].append(name)
    strangers = [name for name in names if not _our_spelling(name.name)]
    # Crew A first: whether Time_B is a misspelling depends on whether Time_A was taken for one.
    for name in sorted(strangers, key=lambda name: name.name[-1:].upper()):
        _adopt_if_misspelt(name, ours, references, report)
    found = {name: _locate(name, each, references, report) for name, each in ours.items()}
    return {name: location for name, location in found.items() if location}


def _our_spelling(name: str) -> str | None:
    match = _CREW_NAME.fullmatch(name.casefold())
    # Past AZ the letters are more likely a word of the user's, as in Costs_PL.
    if match and crew_index(match[2]) < 2 * 26:
        return _CREW_STEMS[match[1]] + match[2].upper()
    return _FIXED.get(name.casefold())


def _adopt_if_misspelt(
    name: DefinedName, ours: dict[str, list[DefinedName]], references: References, report: Report
) -> None:
    meant = _lookalike(name.name) or _crew_name_meant(name.name, ours)
    if meant is None:
        close = get_close_matches(re.sub("[_.]", "", plain(name.name)), _SQUEEZED, 1, 0.88)
        meant = _SQUEEZED[close[0]] if close else None
    if meant is None or meant in ours or name.name.startswith("_"):
        return
    # A name such as StartDate, or Cost_A for one cell, may well be the user's own.
    if not (input_of(meant).per_crew and input_of(meant) in BASIC) or not _is_block(
        name, references
    ):
        report.warn(f"The name {name.name} is not read. If it is input, rename it {meant}.")
    else:
        ours[meant].append(name)
        report.warn(f"The name {name.name} was read as {meant}. Rename it in {NAME_MANAGER}.")


def _lookalike(name: str) -> str | None:
    """Such as Max_Wait without a crew's letter, or Deadline."""
    meant = label_of(name) or near_label_of(name)
    return meant if meant and input_of(meant) not in BASIC and len(name) > 1 else None


def _crew_name_meant(name: str, ours: dict[str, list[DefinedName]]) -> str | None:
    match = _NEAR_CREW_NAME.fullmatch(plain(name))
    close = get_close_matches(re.sub("[_.]", " ", match[1]), STEMS, 1, 0.75) if match else None
    if not match or not close:
        return None
    crew = int(match[2]) - 1 if match[2].isdigit() else crew_index(match[2])
    crews = sum(map(is_times, ours))
    within_reach = crew <= min(max(crews, 1), MAX_CREWS)
    return STEMS[close[0]] + crew_letter(crew) if within_reach else None


def _is_block(name: DefinedName, references: References) -> bool:
    try:
        area = references.target(name)
    except BadReference:
        return False
    return isinstance(area, Area) and (area.top, area.left) != (area.bottom, area.right)


def _locate(
    name: str, definitions: list[DefinedName], references: References, report: Report
) -> Location | None:
    """Copying a sheet copies its names, so one name may have several definitions."""
    targets: dict[str | None, Area | Cell] = {}
    faults = []
    for definition in definitions:
        try:
            targets[definition.sheet] = references.target(definition)
        except BadReference as error:
            remedy = f"Point it at its cells in {NAME_MANAGER}, or delete it there."
            faults.append(Fault(f"The name {name} {error}", remedy, definition.sheet))
    if not targets:
        report.add(faults[0])
        return None
    places = [full_address(area) for area in targets.values() if isinstance(area, Area)]
    target = targets.get(None, next(iter(targets.values())))
    if len(set(targets.values())) > 1:
        several = f"The name {name} is defined more than once ({', '.join(places)})."
        if None not in targets:
            report.add(Fault(several, f"Delete all but one in {NAME_MANAGER}."))
            return None
        used = f", {full_address(target)}," if isinstance(target, Area) else ""
        report.warn(f"{several} The workbook's own{used} was used.")
    if not isinstance(target, Area):
        return Location(None, target)
    return Location(target, loose=target.bottom == LAST_ROW or target.right == LAST_COLUMN)
