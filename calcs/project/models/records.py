"""Splits an ETABS text model into records, and leaves behind all that is not needed."""

import codecs
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcs.core.errors import InputError, Problem
from calcs.project.limits import MB
from calcs.project.tables.decoding import BIG5, ERRORS, encoding_of

MODEL_SUFFIXES = (".e2k", ".$et", ".txt")
MAX_MODEL_SIZE = 100 * MB
MAX_FILE_LINES = 2_000_000
MAX_RECORDS = 500_000
MAX_LINE_LENGTH = 10_000
MAX_NAME_LENGTH = 200

_KEYWORDS = frozenset(
    b"PROGRAM UNITS STORY MATERIAL FRAMESECTION SDSECTION POINT LINE AREA POINTASSIGN LINEASSIGN "
    b"AREAASSIGN LOADPATTERN LOADCASE RSCASE THCASE COMBO PDELTA CONCRETEDATA".split()
)
_ENDS = ([b"STARTCOMMENTS"], [b"$", b"LOG"], [b"END"], [b"$", b"END"])
"""How the first line after the model's records starts."""
_WORD = re.compile(r'"([^"]*)"|([^\s"]+)')
_FILE = re.compile(r'(?i)(?<=[\s"])\w*(?:FILE|PATH)\s+"[^"]*"|("[^"]*")')
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d{1,3})?", re.ASCII)
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")
_LARGEST = 1e15
HOW_TO_EXPORT = "In ETABS, use File > Export > ETABS .e2k Text File, or take the .$et file beside the model."


@dataclass(frozen=True, slots=True)
class Record:
    """One line. Its `words` follow the keyword, and have lost their quotation marks."""

    file: str
    row: int
    keyword: str
    words: tuple[str, ...]
    keys: tuple[str, ...]
    """The words in capitals, with an empty text for each that was quoted."""

    def error(self, cause: str, hint: str = "") -> InputError:
        where = " ".join((self.keyword, *(f'"{word[:60]}"' for word in self.words[:1])))
        return InputError(Problem(f"{where}: {cause}", self.file, row=self.row, suggestion=hint))

    def word(self, at: int, meaning: str) -> str:
        if at >= len(self.words) or not self.words[at].strip():
            raise self.error(f"{meaning} is missing")
        if len(self.words[at]) > MAX_NAME_LENGTH:
            raise self.error(f"{meaning} is longer than {MAX_NAME_LENGTH} characters")
        return self.words[at]

    @property
    def name(self) -> str:
        return self.word(0, "the name")

    def number_at(self, at: int, meaning: str) -> float:
        """ETABS writes the decimal mark of the computer that it runs on."""
        word = self.word(at, meaning)
        if not _NUMBER.fullmatch(word) or abs(value := float(word.replace(",", "."))) > _LARGEST:
            raise self.error(f"{meaning} is '{word[:60]}', which is not a usable number")
        return value

    def all(self, key: str) -> list[str]:
        """The value after each use of a key."""
        return [self.word(at + 1, f"the value of {key}") for at, k in enumerate(self.keys) if k == key]

    def text(self, key: str) -> str:
        return self.all(key)[-1] if key in self.keys else ""

    def number(self, key: str) -> float | None:
        """The value after its last use, as in `text`."""
        return self.number_at(len(self.keys) - self.keys[::-1].index(key), key) if key in self.keys else None


class Thing(list[Record]):
    """The records over which one object is spread. A later value replaces an earlier one."""

    def text(self, key: str) -> str:
        return next((record.text(key) for record in reversed(self) if key in record.keys), "")

    def number(self, key: str) -> float | None:
        return next((record.number(key) for record in reversed(self) if key in record.keys), None)


class Records:
    def __init__(self, file: str, data: bytes) -> None:
        self.file = file
        self._by_keyword: dict[str, list[Record]] = {}
        kept = []
        for row, line in _lines(file, data):
            found = _WORD.findall(line)
            keyword = found[0][1].upper()
            words = tuple(quoted or bare for quoted, bare in found[1:])
            record = Record(file, row, keyword, words, tuple(bare.upper() for _, bare in found[1:]))
            if line.count('"') % 2:
                raise record.error("a quotation mark is not closed")
            self._by_keyword.setdefault(keyword, []).append(record)
            named = "FILE" in (capitals := line.upper()) or "PATH" in capitals
            kept.append((_FILE.sub(lambda match: match[1] or "", line) if named else line).strip())
        if not self.of("STORY"):
            raise InputError(
                Problem("is not an ETABS text model: it has no STORY", file, suggestion=HOW_TO_EXPORT)
            )
        self.extract = "".join(f"{line}\n" for line in kept).encode()
        """The lines that were read, as UTF-8. They give the same model, and hold no titles, log or paths."""

    def of(self, keyword: str) -> Sequence[Record]:
        return self._by_keyword.get(keyword, ())

    def named(self, keyword: str) -> dict[str, Thing]:
        things: dict[str, Thing] = {}
        for record in self.of(keyword):
            things.setdefault(record.name, Thing()).append(record)
        return things

    def assigned(self, keyword: str) -> dict[tuple[str, str], Thing]:
        """By label and story."""
        things: dict[tuple[str, str], Thing] = {}
        for record in self.of(keyword):
            things.setdefault((record.name, record.word(1, "the story")), Thing()).append(record)
        return things


def _wanted(file: str, data: bytes) -> dict[int, bytes]:
    """The lines that are read, by their numbers."""
    found: dict[int, bytes] = {}
    for row, line in enumerate(data.splitlines(), 1):
        start = line.upper().split(None, 2)[:2]
        if start in _ENDS:
            return found
        if len(start) == 2 and start[0] in _KEYWORDS:
            found[row] = line
            if len(line) > MAX_LINE_LENGTH:
                raise InputError(
                    Problem(f"the line is longer than {MAX_LINE_LENGTH:,} characters", file, row=row)
                )
            if len(found) > MAX_RECORDS:
                raise InputError(
                    Problem(f"the model has more than the limit of {MAX_RECORDS:,} records", file)
                )
    if data.startswith(b"$ File"):
        raise InputError(
            Problem("the file stops before the end of the model", file, suggestion=HOW_TO_EXPORT)
        )
    return found


def _lines(file: str, data: bytes) -> Iterator[tuple[int, str]]:
    if len(data) > MAX_MODEL_SIZE or max(data.count(b"\n"), data.count(b"\r")) > MAX_FILE_LINES:
        cause = f"the file is beyond the limit of {MAX_MODEL_SIZE // MB} MB or {MAX_FILE_LINES:,} lines"
        raise InputError(Problem(cause, file))
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    lines = _wanted(file, data.removeprefix(codecs.BOM_UTF8))
    try:
        encoding = BIG5 if encoding_of(file, b"\n".join(lines.values())) == BIG5 else "utf-8"
    except InputError:
        encoding = "cp1252"
    for row, line in lines.items():
        text = line.decode(encoding, ERRORS if encoding == BIG5 else "replace")
        yield row, _CONTROL.sub(" ", text)
