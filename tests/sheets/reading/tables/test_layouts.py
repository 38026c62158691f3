"""One site in many layouts: each must give the same zones and times."""

import random

import numpy as np
import pytest

from tests.sheets.reading.books import turned
from tests.sheets.reading.tables.typed import by_zone, cells, read
from xl_johnson.sheets.reading import TableDoubt

TIMES = [[7, 4], [3, 8], [6, 5], [9, 2]]
NAMES, NUMBERS = "Door Shelf Bench Stair", "1 2 3 4"
ROWS = "Door|7|4 // Shelf|3|8 // Bench|6|5 // Stair|9|2"
EITHER_WAY = {
    "own headers": (f"Name|Cutting|Gluing // {ROWS}", NAMES),
    "people as crews": (f"Project|Andrew|Julie // {ROWS}", NAMES),
    "empty corner": (f"|M1|M2 // {ROWS}", NAMES),
    "no header": (ROWS, NAMES),
    "no names": ("Saw|Glue // 7|4 // 3|8 // 6|5 // 9|2", NUMBERS),
    "bare": ("7|4 // 3|8 // 6|5 // 9|2", NUMBERS),
    "numbers both ways": ("|1|2 // 1|7|4 // 2|3|8 // 3|6|5 // 4|9|2", NUMBERS),
    "from 0": ("|0|1 // 0|7|4 // 1|3|8 // 2|6|5 // 3|9|2", "0 1 2 3"),
    "numbered crews": (f"|1|2 // {ROWS}", NAMES),
    "shuffled IDs": ("Zadanie|M1|M2 // 4|7|4 // 1|3|8 // 9|6|5 // 2|9|2", "4 1 9 2"),
    "IDs under any word": ("Shaft|M1|M2 // 4|7|4 // 1|3|8 // 9|6|5 // 2|9|2", "4 1 9 2"),
    "codes": ("Shaft|Saw|Glue // 410|7|4 // 120|3|8 // 930|6|5 // 200|9|2", "410 120 930 200"),
    "IDs like years": (
        "Order|Saw|Glue // 2001|7|4 // 2002|3|8 // 2003|6|5 // 2004|9|2",
        "2001 2002 2003 2004",
    ),
    "floors": ("Floor|Drywall|Paint // 3|7|4 // 4|3|8 // 5|6|5 // 6|9|2", "3 4 5 6"),
    "mixed floors": ("Level|Drywall|Paint // G|7|4 // 1|3|8 // 2|6|5 // Top|9|2", "G 1 2 Top"),
    "a crew in words for zones": (f"Car|Body work|Order parts // {ROWS}", NAMES),
    "a lettered first ID": ("Plot|Saw|Glue // 1a|7|4 // 2|3|8 // 7|6|5 // 3|9|2", "1a 2 7 3"),
    "zeros first": ("007|7|4 // 002|3|8 // 011|6|5 // 005|9|2", "007 002 011 005"),
    "mixed IDs": ("Plot|Saw|Glue // 1|7|4 // 2a|3|8 // 2b|6|5 // 3|9|2", "1 2a 2b 3"),
    "ordinals": (
        "L.p.|Nazwa|Tynki|Gładzie // 1.|Door|7|4 // 2.|Shelf|3|8 // 3.|Bench|6|5 // 4.|Stair|9|2",
        NAMES,
    ),
    "saved index": (
        "|job_id|p1|p2 // 0|11|7|4 // 1|15|3|8 // 2|12|6|5 // 3|19|9|2",
        "11 15 12 19",
    ),
    "two header rows": (f"Job|Processing time // |Machine 1|Machine 2 // {ROWS}", NAMES),
    "a word over numbers": (f"|Machine // Job|1|2 // {ROWS}", NAMES),
    "a row of units": (f"Element|Cięcie|Klejenie // |[h]|[h] // {ROWS}", NAMES),
    "units after a dash": (f"Job|M1|M2 // -|days|days // {ROWS}", NAMES),
    "units in cells": (
        "Dom|Mury|Dach // Door|7 dni|4 dni // Shelf|3 dni|8 dni // Bench|6 dni|5 // Stair|9,0|2",
        NAMES,
    ),
    "words of two meanings": (f"Dom|Stan surowy|Material prep // {ROWS}", NAMES),
    "minutes": (f"Part|Cutting (min)|Gluing min // {ROWS}", NAMES),
    "empty lines": ("Job|M1|M2 //  // Door|7|4 // Shelf|3|8 //  // Bench|6|5 // Stair|9|2", NAMES),
    "totals and averages": (f"Job|M1|M2 // {ROWS} // Razem|25|19 // Average|6.25|4.75", NAMES),
    "unnamed totals": (f"Job|M1|M2 // {ROWS} // |25|19", NAMES),
    "totals in any words": (f"Job|M1|M2 // {ROWS} // Load|25|19", NAMES),
    "bare totals": ("7|4|11 // 3|8|11 // 6|5|11 // 9|2|11 // 25|19|44", NUMBERS),
    "a total column": (
        "Job|M1|M2|Both // Door|7|4|11 // Shelf|3|8|11 // Bench|6|5|11 // Stair|9|2|11",
        NAMES,
    ),
    "finish times": (
        "Job|M1|M2|C1|C2 // Door|7|4|7|11 // Shelf|3|8|10|19 // Bench|6|5|16|24 // Stair|9|2|25|27",
        NAMES,
    ),
    "remarks": (
        "Job|M1|M2|Notes // Door|7|4|oak // Shelf|3|8 // Bench|6|5|late // Stair|9|2",
        NAMES,
    ),
    "quantities": (
        "Room|Area|Tiling|Paint|Cost // Door|20|7|4|900 // Shelf|12|3|8|400 // Bench|31|6|5|300"
        " // Stair|8|9|2|800",
        NAMES,
    ),
}
ONE_WAY = {
    "title and note": (
        f"Week plan //  // Job|M1|M2 // {ROWS} //  // All times are in days.",
        NAMES,
    ),
    "title on top": (f"Site 4 // Job|M1|M2 // {ROWS} // All times are in days.", NAMES),
    "a title over bare numbers": ("Jobs // 7|4 // 3|8 // 6|5 // 9|2", NUMBERS),
    "counts on top": (f"Jobs|4 // Machines|2 // Job|M1|M2 // {ROWS}", NAMES),
    "a rule and an answer": (f"Job|M1|M2 // |-|- // {ROWS} // Answer|Shelf first", NAMES),
    "a wide gap": (f"Job|M1|M2 // {ROWS}".replace("Bench", " // " * 6 + "Bench"), NAMES),
    "a title over an empty corner": (
        "Plan // |Oak|Elm|Ash|Yew // 1|7|3|6|9 // 2|4|8|5|2",
        "Oak Elm Ash Yew",
    ),
    "a stray word for names": ("East|7|4 // |3|8 // |6|5 // |9|2", NUMBERS),
    "result below": (f"Job|M1|M2 // {ROWS} //  // Makespan|27", NAMES),
    "numbered columns": (f"Element|Cięcie|Klejenie // 1|2|3 // {ROWS}", NAMES),
    "repeated header": (
        "Job|M1|M2 // Door|7|4 // Shelf|3|8 // Job|M1|M2 // Bench|6|5 // Stair|9|2",
        NAMES,
    ),
    "sections": (
        "Job|M1|M2 // East // Door|7|4 // Shelf|3|8 // Subtotal|10|12 //  // West // Bench|6|5"
        " // Stair|9|2",
        NAMES,
    ),
    "in and out": (
        "Job|Machine 1|||Machine 2 // |Time|In|Out|Time|In|Out // Door|7|0|7|4|7|11"
        " // Shelf|3|7|10|8|11|19 // Bench|6|10|16|5|19|24 // Stair|9|16|25|2|25|27",
        NAMES,
    ),
    "people and days": (
        "Flat|Tynki||Gładzie // |osób|dni|osób|dni // 1|3|7|2|4 // 2|3|3|2|8 // 3|4|6|2|5"
        " // 4|2|9|2|2",
        NUMBERS,
    ),
    "counts, then crews": ("4|2 // 7|3|6|9 // 4|8|5|2", NUMBERS),
    "sorted copy below": (
        f"Job|M1|M2 // {ROWS} //  // Job|M1|M2 // Shelf|3|8 // Bench|6|5 // Door|7|4 // Stair|9|2",
        NAMES,
    ),
    "schedule above": (
        "Job|M1|M2 // Shelf|3|11 // Bench|9|16 // Door|16|20 // Stair|25|27 //  // "
        f"Job|M1|M2 // {ROWS}",
        NAMES,
    ),
    "long": (
        "Job|Machine|Time // Door|Saw|7 // Door|Glue|4 // Shelf|Saw|3 // Shelf|Glue|8"
        " // Bench|Saw|6 // Bench|Glue|5 // Stair|Saw|9 // Stair|Glue|2",
        NAMES,
    ),
    "long by crew": (
        "Brygada|Działka|Dni // Mury|Door|7 // |Shelf|3 // |Bench|6 // |Stair|9 // Dach|Door|4"
        " // |Shelf|8 // |Bench|5 // |Stair|2",
        NAMES,
    ),
    "long and numbered": (
        "job_id,machine_id,duration // 1,2,4 // 2,1,3 // 1,1,7 // 3,1,6 // 2,2,8 // 4,2,2"
        " // 3,2,5 // 4,1,9".replace(",", "|"),
        NUMBERS,
    ),
    "long with steps": (
        "Job|Step|Machine|Time // Door|2|Glue|4 // Door|1|Saw|7 // Shelf|2|Glue|8 // Shelf|1|Saw|3"
        " // Bench|1|Saw|6 // Bench|2|Glue|5 // Stair|1|Saw|9 // Stair|2|Glue|2",
        NAMES,
    ),
    "long without a header": (
        "1|1|7 // 1|2|4 // 2|1|3 // 2|2|8 // 3|1|6 // 3|2|5 // 4|1|9 // 4|2|2",
        NUMBERS,
    ),
    "names in two columns": (
        "Building|Part|Walls|Roof // A|east|7|4 // |west|3|8 // B|east|6|5 // |west|9|2",
        "A east,A west,B east,B west",
    ),
}
CASES = [
    *(pytest.param(cells(text), names, id=kind) for kind, (text, names) in ONE_WAY.items()),
    *(pytest.param(cells(text), names, id=kind) for kind, (text, names) in EITHER_WAY.items()),
    *(
        pytest.param(turned(cells(text)), names, id=f"{kind}, turned")
        for kind, (text, names) in EITHER_WAY.items()
        if kind not in ("people as crews", "a crew in words for zones", "bare totals")
    ),
]


@pytest.mark.parametrize(("rows", "names"), CASES)
def test_each_layout_gives_the_same_site(rows, names):
    project = read(rows)
    assert by_zone(project) == TIMES
    assert list(project.problem.zones) == names.split("," if "," in names else None)
    assert project.guessed


CREWS = [
    [f"M{n}" for n in range(1, 7)],
    [f"Maszyna {n}" for n in range(1, 7)],
    [f"Stage {letter} (h)" for letter in "ABCDEF"],
    ["Wykopy", "Ławy", "Ściany", "Strop", "Dach", "Okna"],
    ["Strip out", "Rough-in", "Floor", "Ceiling", "Painting", "Finish"],
    ["Ann", "Bob", "Cid", "Dot", "Eve", "Fay"],
    [1.0, 2.0, 3.0, 4.0, 5.0, 6.0],
]
PLACES = ["Oak", "Elm", "Ash", "Yew", "Fir", "Lime", "Pine", "Birch", "Alder", "Fig", "Box", "Bay"]


def random_layout(rng):
    """Rows of cells, and the names and times that they hold."""
    zones = rng.randint(5, 12)
    crews = rng.randint(2, min(6, zones - 1))
    scale = rng.choice([1, 1, 0.5])
    times = [[rng.randint(1, 40) * scale for _ in range(crews)] for _ in range(zones)]
    heads = rng.choice(CREWS)[:crews]
    heads = heads[:2] + ["Tiling"] if heads[-1] == "Floor" else heads
    corner, names = rng.choice(
        [
            ("Job", [float(n) for n in rng.sample(range(1, 99), zones)]),
            (None, [f"J{n + 1}" for n in range(zones)]),
            ("Nr działki", [float(n + 1) for n in range(zones)]),
            ("Name", PLACES[:zones]),
            (None, PLACES[:zones]),
        ]
    )
    rows = [[corner, *heads], *([name, *row] for name, row in zip(names, times, strict=True))]
    if rng.random() < 0.3:
        column = [rng.choice(["Total", "Suma"]), *map(sum, times)]
        rows = [[*row, cell] for row, cell in zip(rows, column, strict=True)]
    if rng.random() < 0.3:
        rows.append([rng.choice(["Total time", "Razem", None]), *np.sum(times, 0).tolist()])
    if rng.random() < 0.2:
        rows[1:] = [
            [row[0], *(f"{cell:g}".replace(".", ",") for cell in row[1:])] for row in rows[1:]
        ]
    if rng.random() < 0.4:
        rows = turned(rows)
    for _ in range(rng.choice([0, 0, 1, 3])):
        rows.insert(rng.randint(1, len(rows) - 1), [])
    rows = rng.choice([[], [["Plan"]], [["Osiedle Słoneczne"], []], [[], []]]) + rows
    rows += rng.choice([[], [[], ["Checked by the site office."]]])
    margin = [None] * rng.choice([0, 0, 1, 4])
    return (
        [margin + row for row in rows],
        [f"{n:g}" if type(n) is float else n for n in names],
        times,
    )


def test_random_layouts_are_read_right_or_seldom_questioned():
    doubts = 0
    for seed in range(250):
        rows, names, times = random_layout(random.Random(seed))
        try:
            project = read(rows)
        except TableDoubt:
            doubts += 1
            continue
        assert (list(project.problem.zones), by_zone(project)) == (names, times), seed
    assert doubts < 20
