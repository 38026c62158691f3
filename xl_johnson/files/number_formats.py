"""What a number format makes of a number: the one rule for files and for live Excel."""

import re
from functools import lru_cache
from typing import Literal

from xl_johnson.sheets.reading.values.numerals import TIME_UNITS, unit_of

# Where every unformatted cell is a date, a number below this one (1982) is meant as a number.
FIRST_LIKELY_DATE = 30_000

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|am/pm|a/p')
_ELAPSED = re.compile(r"\[([^\W\d])\1?\]")  # [h], [mm]; in Polish [g]
# Date codes double their letters, so five undoubled ones are "General" in some language.
_DIGITS_OR_WORD = re.compile(r"[0#?]|(?:([a-zà-ž])(?!\1)){4}[a-zà-ž]")
_CURRENCY = re.compile(
    r"(?:tys\. ?|mln )?(?:[A-Z]{0,2}[$£¥€₴₹₽₺₩]|(?<![^\W\d])"
    r"(?:z[łl]|Kč|Ft|kr|lei|грн|PLN|EUR|USD|GBP|CHF|CZK|HUF|SEK|NOK|DKK|RON|UAH)(?![^\W\d]))"
)


@lru_cache(maxsize=512)
def kind_of(number_format: str) -> Literal["clock", "date"] | None:
    """Live Excel may spell a format in the user's language, as `gg:mm` or `rrrr-mm-dd`."""
    code = _LITERALS.sub("", number_format.lower()).split(";")[0]
    if _ELAPSED.search(code):
        return "clock"
    code = re.sub(r"\[[^\]]*\]|(?<=s)[.,]0+", "", code)  # colours, locales, parts of a second
    if _DIGITS_OR_WORD.search(code):  # so a unit without quotes, as in 0.0 h, makes no time
        return None
    if re.search("[dyrj]", code):
        return "date" if re.search("[dym]|rr|jj", code) else None
    if re.search(r"[hs]|\w:\w", code) or set(filter(str.isalpha, code)) - {"m"} == {"g"}:
        return "clock"
    return "date" if "m" in code else None


def unit_shown(number_format: str) -> str:
    """The currency or the unit of time that the format shows, such as "zł" or "dni", or ""."""
    if currency := currency_of(number_format):
        return currency
    literals = re.findall(r'"([^"]*)"|\\(.)', number_format.split(";")[0])
    text = "".join(quoted + escaped for quoted, escaped in literals).strip()
    return text if unit_of(text) in TIME_UNITS else ""


def currency_of(number_format: str) -> str:
    """The currency that the format shows, such as "zł"; "" for none, or for a unit like "dni"."""
    code = re.sub(r"[_*].", "", number_format.split(";")[0])
    if tagged := re.search(r"\[\$([^]-]+)", code):
        return tagged[1]
    shown = re.sub(r'\[[^\]]*\]|[\\"]', "", code)
    found = _CURRENCY.search(shown)
    return found[0] if found else ""
