"""From a file to its bytes, and from those to text, in whatever encoding it was saved."""

import contextlib
import os
import re
from collections.abc import Collection
from typing import IO, TypeAlias

import charset_normalizer

from ..._core.messages import warn
from .rows import tidy

#: The size of the largest network file that is read, in bytes.
MAX_FILE_BYTES = 10_000_000

File: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]

# The mark of UTF-32 begins like that of UTF-16, so it is tried first.
_WITH_A_MARK = "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8"
_USUAL_PAGES = "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp1255", "cp1256"
_RARE_PAGES = "cp932", "gbk", "cp949", "cp950", "cp850", "cp852", "cp866", "mac_roman"
_LAST_PAGES = "cp874", "cp1258"
# Half the bytes of Latin text in UTF-16 are zero. Other scripts have fewer, but the digits and
# delimiters still give more than this share, which a few stray zeros in a damaged file do not.
_LEAST_ZEROS_IN_UTF16 = 1 / 8
# Text in a code page is hardly ever valid UTF-8. So if less than this share of the letters
# outside ASCII fail to decode, the file is UTF-8 with a stray byte.
_MOST_DAMAGE_IN_UTF8 = 1 / 3
_UNDECODABLE = "\N{REPLACEMENT CHARACTER}"
_REMEDY = "save it as CSV UTF-8"


def bytes_of(file: File) -> bytes:
    """The whole file, unless it is too large. One that is open already is left open."""
    try:
        if isinstance(file, str | bytes | int | os.PathLike):
            with open(file, "rb") as opened:
                data = _read_to_the_limit(opened)
        else:
            data = _read_to_the_limit(file)
    except OSError as error:
        name = os.fspath(file) if isinstance(file, str | os.PathLike) else "the file"
        raise ValueError(f"cannot read {name}: {error.strerror or error}") from None
    except UnicodeError as error:
        raise ValueError(f"cannot read the file as text: open it with 'rb' ({error})") from None
    if len(data) > MAX_FILE_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_FILE_BYTES:,} bytes")
    return data


def _read_to_the_limit(file: IO[str] | IO[bytes]) -> bytes:
    if not hasattr(file, "read"):
        raise ValueError(
            f"path must be a path or an open file, not a {type(file).__name__}; "
            "for a DataFrame, give io.StringIO(frame.to_csv(index=False))"
        )
    data = bytearray()
    # A pipe may give less than was asked for, and more at the next call.
    while len(data) <= MAX_FILE_BYTES and (part := file.read(MAX_FILE_BYTES + 1 - len(data))):
        data += part.encode(errors="surrogateescape") if isinstance(part, str) else part
    return bytes(data)


def text_of(data: bytes, expected_cells: Collection[str]) -> str:
    """The file's text. Cells that it must hold, such as the terminals, help to tell a code page."""
    encoding = _evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        encoding = encoding or _code_page(data, expected_cells)
        text = data.decode(encoding, errors="replace")
    if damage := re.search(f"[\0{_UNDECODABLE}]", text):
        line = len(re.findall("\r\n?|\n", text[: damage.start()])) + 1
        raise ValueError(f"line {line} is damaged, or is not text: correct it, and {_REMEDY}")
    return text.removeprefix("\N{BYTE ORDER MARK}")


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the many zero bytes of UTF-16."""
    for encoding in _WITH_A_MARK:
        if data.startswith("\N{BYTE ORDER MARK}".encode(encoding)):
            return encoding
    if data.count(0) <= len(data) * _LEAST_ZEROS_IN_UTF16:
        return None
    # UTF-16 gives each plain letter a zero byte, which comes second in little-endian order.
    zeros_come_second = data[1::2].count(0) > data[::2].count(0)
    return "utf-16-le" if zeros_come_second else "utf-16-be"


def _code_page(data: bytes, expected_cells: Collection[str]) -> str:
    """The likeliest encoding of bytes that are not valid UTF-8."""
    # ASCII cells read alike in every code page, and would only mislead the detector.
    distinct_cells = dict.fromkeys(re.split(rb'[,;\t"\r\n]', data))
    cells = [cell for cell in distinct_cells if not cell.isascii()]

    as_utf8 = [cell.decode(errors="replace").strip() for cell in cells]
    letters = [letter for letter in "".join(as_utf8) if not letter.isascii()]
    if letters.count(_UNDECODABLE) < len(letters) * _MOST_DAMAGE_IN_UTF8:
        return "utf-8"  # The caller reports the stray byte, with its line.

    readings = _readings(b"\n".join(cells), expected_cells)
    (best, chosen), *others = readings.items()
    if in_both := set(as_utf8) & set(chosen):
        raise ValueError(f"the file has {min(in_both)!r} both in UTF-8 and in {best}: {_REMEDY}")
    rivals = ((page, *pair) for page, cells in others for pair in zip(chosen, cells, strict=True))
    for page, ours, theirs in rivals:
        if ours != theirs:
            warn(
                f"the file's code page is uncertain: read as {best} it has {ours!r}, which in "
                f"{page} is {theirs!r}; if names look wrong, {_REMEDY}"
            )
            break
    return best


def _readings(sample: bytes, expected_cells: Collection[str]) -> dict[str, list[str]]:
    """The sample's lines in the pages that show the most expected cells, the most natural first."""
    readings = {}
    for page in _USUAL_PAGES + _RARE_PAGES + _LAST_PAGES:
        with contextlib.suppress(UnicodeDecodeError):
            readings[page] = [tidy(cell) for cell in sample.decode(page).split("\n")]
    hits = {page: len(set(expected_cells) & set(cells)) for page, cells in readings.items()}
    pages = [page for page in readings if hits[page] == max(hits.values())]
    # The detector scores the "chaos" of each reading, and leaves out those that are no language.
    matches = charset_normalizer.from_bytes(sample, cp_isolation=pages)
    chaos = {page: match.chaos for match in matches for page in match.could_be_from_charset}

    def objections(page: str) -> tuple[float, ...]:
        """What speaks against a page, the weightiest first."""
        rarity = (page not in _USUAL_PAGES) + (page in _LAST_PAGES)
        odd_signs = sum(not (sign.isascii() or sign.isalpha()) for sign in "".join(readings[page]))
        return page not in chaos, rarity, chaos.get(page, 0), odd_signs

    return {page: readings[page] for page in sorted(pages, key=objections)}
