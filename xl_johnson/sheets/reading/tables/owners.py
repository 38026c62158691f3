"""Whose moves a matrix holds, and whether they are costs or times."""

from collections import defaultdict

from xl_johnson.model import Fault, InputError, crew_letter
from xl_johnson.sheets.inputs import BY_NAME, crew_of, input_of, is_matrix
from xl_johnson.sheets.reading.tables.choice import reference
from xl_johnson.sheets.reading.tables.moves import Moves
from xl_johnson.sheets.reading.values import words
from xl_johnson.sheets.reading.values.vocabulary import label_of

COSTS, MOVE_TIME = "Costs_", "Move_Time_"


def by_range_name(matrices: list[Moves], crews: list[str]) -> dict[str, Moves]:
    """Gives each matrix to its crew, as Costs_A, Move_Time_B and so on.

    A lone matrix that names no crew serves all that have none. Several are dealt out in order.
    """
    kinds: dict[str, list[Moves]] = defaultdict(list)
    has_costs = not all(map(_is_timed, matrices))
    for moves in matrices:
        # A lone machine's changeovers, even in minutes, are what there is to save: its cost.
        is_time = _is_timed(moves) and (len(crews) > 1 or has_costs)
        label = _label(moves)
        kinds[input_of(label).name if label else MOVE_TIME if is_time else COSTS].append(moves)
    named: dict[str, Moves] = {}
    for kind, found in kinds.items():
        row = BY_NAME[kind]
        owners = _owners(found, crews if row.per_crew else [""])
        named |= {row.range_name(crew): moves for crew, moves in sorted(owners.items())}
    return named


def _owners(matrices: list[Moves], crews: list[str]) -> dict[int, Moves]:
    owners: dict[int, Moves] = {}
    unowned = []
    for moves in matrices:
        crew = _crew_named(moves, crews)
        if crew is None:
            unowned.append(moves)
        elif crew in owners or crew >= len(crews):
            raise _unclear([owners.get(crew, moves), moves], crews)
        else:
            owners[crew] = moves
    free = [crew for crew in range(len(crews)) if crew not in owners]
    priced = [moves for moves in unowned if any(map(words.MONEY.within, moves.titles[:2]))]
    if len(priced) == 1:
        unowned = priced  # the others may be the distances that it was worked out from
    if len(unowned) == 1:
        unowned *= len(free)
    if unowned and len(unowned) != len(free):
        raise _unclear(unowned, crews)
    return owners | dict(zip(free, unowned, strict=False))


def _label(moves: Moves) -> str | None:
    return next(filter(is_matrix, map(label_of, moves.titles)), None)


def _is_timed(moves: Moves) -> bool:
    telling = (t for t in moves.titles if words.is_timed(t) or words.MONEY.within(t))
    title = next(telling, "")
    # A sheet called "Times" says nothing of the matrix beside them.
    is_own = title != moves.titles[-1] or words.MOVE.within(title)
    return bool(title) and is_own and not words.MONEY.within(title)


def _crew_named(moves: Moves, crews: list[str]) -> int | None:
    own = [[word for word in words.words_of(crew) if word not in words.TIME] for crew in crews]
    marks = {m: n for n in range(len(crews)) for m in (str(n + 1), crew_letter(n).lower())}
    for title in moves.titles:
        said = words.words_of(title)
        found = [crew for crew, name in enumerate(own) if name and _says(said, name)]
        if title == moves.titles[-1] and any(word in ("sheet", "arkusz") for word in said):
            continue
        if len(found) == 1:
            return found[0]
        if (label := label_of(title)) and is_matrix(label) and crew_of(label) >= 0:
            return crew_of(label)
        for kind, mark in zip(said, said[1:], strict=False):
            if mark in marks and (kind in words.CREW or kind == "m" or kind in words.MONEY):
                return marks[mark]
    return None


def _says(said: tuple[str, ...], name: list[str]) -> bool:
    """Whether a title holds a name. Polish endings change: "Koszty tynków" are of "Tynki"."""
    stems = [word[: max(4, len(word) - 3)] if len(word) > 4 else word for word in name]
    return any(
        all(
            word == whole or (len(whole) > 3 and word.startswith(stem))
            for word, whole, stem in zip(said[start:], name, stems, strict=False)
        )
        for start in range(len(said) - len(name) + 1)
    )


def _unclear(matrices: list[Moves], crews: list[str]) -> InputError:
    places = " and ".join(dict.fromkeys(reference(moves.area) for moves in matrices))
    problem = f"It is not clear which crew's moves are in {places}."
    remedy = f"Give each crew one matrix, with its name above it, as in 'Costs {crews[0]}'."
    return InputError(Fault(problem, remedy))
