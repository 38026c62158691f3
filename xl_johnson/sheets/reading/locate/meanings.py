"""Labels that can mean two things, told apart by what stands around them."""

from xl_johnson.sheets.inputs import TIMES, Holds, crew_of, input_of, is_times
from xl_johnson.sheets.reading.locate import extents
from xl_johnson.sheets.reading.locate.matrix_extents import matrix_location
from xl_johnson.sheets.reading.locate.survey import NAMES, VALUES, Kind, Spot, Survey

NEAR = 4  # lines between the zones' names and the times that they head


def settle_meanings(surveys: list[Survey]) -> None:
    _take_for_times(surveys)
    _keep_zone_names(surveys)


def _take_for_times(surveys: list[Survey]) -> None:
    """Reads a label with two meanings as Times where its crew has none and it heads one line.

    Move times, the other meaning, are one number or a matrix.
    """
    labelled = {name for survey in surveys for name in survey.labels.values()}
    for survey in surveys:
        moves = {spot: survey.labels[spot] for spot in survey.may_be_times}
        times = {spot: TIMES.range_name(crew_of(name)) for spot, name in moves.items()}
        times = {spot: name for spot, name in times.items() if name not in labelled}
        survey.labels |= times  # on trial: how far a line reaches depends on its neighbours' labels
        survey.labels |= {spot: moves[spot] for spot in times if not _heads_one_line(survey, spot)}


def _heads_one_line(survey: Survey, label: Spot) -> bool:
    size = len(extents.run_of(survey, label, VALUES))
    row, column = label
    abreast = (survey.labels.get((row, column + step), "") for step in (-2, -1, 1, 2))
    is_beside = any(map(is_times, abreast))
    matrix = matrix_location(survey, label, size) if size > 1 and not is_beside else None
    return size > 1 and not (
        matrix and matrix.area and survey.count(matrix.area, Kind.VALUE) > size
    )


def _keep_zone_names(surveys: list[Survey]) -> None:
    """Where "Zone X" or "Y" heads a time, it is a zone's name, and no label anywhere."""
    names = set()
    for survey in surveys:
        times = [spot for spot, name in survey.labels.items() if is_times(name)]
        near = {spot: name for spot, (name, _) in survey.near_labels.items()}
        for spot, name in (survey.labels | near).items():
            is_axis = input_of(name).holds is Holds.POSITION
            if is_axis and any(_heads_a_time(survey, spot, label) for label in times):
                names.add(name)
    for survey in surveys:
        survey.take_for_words(names)


def _heads_a_time(survey: Survey, spot: Spot, times: Spot) -> bool:
    (row, column), up, back = times, times[0] - spot[0], times[1] - spot[1]
    if 0 < up <= NEAR and back < 0:
        return (row, spot[1]) in extents.run_across(survey, times, VALUES)
    under = (survey.kind(at, column) in NAMES for at in range(row + 1, spot[0] + 1))
    return 0 < back <= NEAR and up < 0 and all(under)
