"""Why a task starts when it does, in a few words."""

from xl_johnson.model import Hold
from xl_johnson.sheets.results.measure import shorten
from xl_johnson.sheets.results.parts.drawn import Drawn
from xl_johnson.sheets.results.wording import WHY_PUT_OFF, zone_title

NO_WORK = "no work in this zone"
_NAME_PIXELS = 130
_PLAIN = {
    Hold.START: "the project starts",
    Hold.READY: "the zone becomes ready",
    **WHY_PUT_OFF,
}


class Reasons:
    def __init__(self, drawn: Drawn) -> None:
        self._schedule = drawn.schedule
        self._zones = [shorten(zone_title(zone), _NAME_PIXELS) for zone in drawn.zones]
        self._crews = [shorten(crew, _NAME_PIXELS) for crew in drawn.crews]

    def of(self, crew: int, place: int) -> str:
        schedule = self._schedule
        hold = schedule.held_by[crew][place]
        place_before = schedule.previous_place[crew][place]
        crew_before = schedule.previous_crew[crew][place]
        if hold is Hold.CREW and place_before is not None:
            verb = "arrives from" if schedule.travel[crew][place] else "is done in"
            return f"the crew {verb} {self._zones[place_before]}"
        if hold is Hold.ZONE and crew_before is not None:
            other = self._crews[crew_before]
            wait = schedule.cured[crew_before][place] - schedule.finish[crew_before][place]
            if wait:
                return (
                    f"curing ends after {other}" if wait > 0 else f"the overlap with {other} opens"
                )
            return f"{other} leaves the zone"
        return NO_WORK if hold is None else _PLAIN[hold]
