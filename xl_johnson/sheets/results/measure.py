"""How much room text takes in Calibri, in pixels, so that nothing is clipped.

No program measures text for us on the way to a file, so the estimates err on the wide side.
"""

import re
import unicodedata
from functools import lru_cache

ELLIPSIS = "…"
BOLD = 1.04  # how much wider bold text is
PADDING = 16  # of a cell's width, which its indent and margins take
LINE_POINTS = 15  # of 11-point text
MAX_ROW_POINTS = 409

_PIXELS = {
    **dict.fromkeys(" \u00a0'", 3),
    **dict.fromkeys("iljI.,:;", 4),
    **dict.fromkeys("frtłJ()[]-!", 5),
    **dict.fromkeys('csz/"', 6),
    **dict.fromkeys("agkvxyLŁ0123456789|", 7),
    **dict.fromkeys("bdehnopquEFPSTYZ–#+=<>_*?", 8),
    **dict.fromkeys("ABCDHKRVX", 9),
    **dict.fromkeys("GNOQU", 10),
    **dict.fromkeys("mw&%…", 12),
}


@lru_cache(maxsize=4096)
def _character_width(character: str) -> int:
    return _PIXELS.get(unicodedata.normalize("NFD", character)[0], 15)


@lru_cache(maxsize=4096)  # the same names are measured for many cells
def text_width(text: str, size: float = 11) -> float:
    return sum(map(_character_width, text)) * size / 11


def abbreviate(text: str, letters: int) -> str:
    """Long words cut to this many letters. Names mostly differ in their short words and numbers."""
    return re.sub(rf"([^\W\d_]{{{letters}}})[^\W\d_]{{2,}}\.?", r"\1.", text)


def shorten(text: str, pixels: float, size: float = 11) -> str:
    """Abbreviate as far as needed, and failing that cut out the middle."""
    if text_width(text, size) <= pixels:
        return text
    for letters in range(9, 2, -1):
        if text_width(short := abbreviate(text, letters), size) <= pixels:
            return short
    text = short
    for kept in range(min(len(text) - 1, int(pixels / 3)), 0, -1):
        tail = kept // 2
        cut = text[: kept - tail].rstrip() + ELLIPSIS + text[len(text) - tail :].lstrip()
        if text_width(cut, size) <= pixels:
            return cut
    return ""


def wrap(text: str, pixels: float, size: float = 11) -> list[str]:
    """The lines that a wrapping cell of this width shows."""
    lines = []
    for paragraph in text.split("\n"):
        line, used = "", 0.0
        for word in re.findall(r"[^ -]*[ -]|[^ -]+", paragraph):
            too_long = text_width(word, size) > pixels
            for piece in word if too_long else [word]:
                if line and used + text_width(piece.rstrip(), size) > pixels:
                    lines.append(line.rstrip())
                    line, used = "", 0
                line += piece
                used += text_width(piece, size)
        lines.append(line.rstrip())
    return lines


def row_points(lines: int, size: float = 11) -> float:
    """The height of a row that holds this many lines."""
    return min(lines * LINE_POINTS * size / 11 + 4.5, MAX_ROW_POINTS) // 0.75 * 0.75
