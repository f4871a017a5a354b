"""Writes one PDF from the objects of many, a file at a time.

pikepdf reads and edits every part. Its own merge keeps all of them in memory, about three times
their size, and slows down as the book grows, so the finished objects are written out here instead.
"""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path
from typing import BinaryIO, TypedDict

import pikepdf

# A string, which is passed over, or a reference to an object
_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*\)|(?<= )(\d+) (\d+) R\b", re.DOTALL)
_LENGTH = re.compile(rb"/Length \d+( \d+ R)? ")

Key = tuple[int, int]


class Span(TypedDict):
    """Objects that stand together in a book, by which a later book can take over their bytes."""

    first: int
    """The number of the first object."""
    start: int
    size: int
    offsets: list[int]
    """Of each object, from `start`."""
    streams: dict[str, int]
    """The number of each shared stream that they use, by its hash."""


def _parts(item: object) -> tuple[bytes, bytes]:
    """An object's own text, and the data that follows it if it is a stream."""
    if not isinstance(item, pikepdf.Object):
        return pikepdf.Array([item]).unparse()[1:-1], b""
    if not isinstance(item, pikepdf.Stream):
        return item.unparse(resolved=True), b""
    data, entries = item.read_raw_bytes(), _LENGTH.sub(b"", item.stream_dict.unparse(resolved=True))
    return b"<< /Length %d%b" % (len(data), entries[2:]), b"\nstream\n%b\nendstream" % data


class Writer:
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._write = file, file.write
        self._offsets: list[int] = []
        self._streams: dict[str, int] = {}
        self._write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def _put(self, number: int, text: bytes) -> None:
        self._offsets[number - 1] = self._file.tell()
        self._write(b"%d 0 obj\n%b\nendobj\n" % (number, text))

    def reserve(self) -> int:
        """The number of an object that a `copy` will write."""
        self._offsets.append(0)
        return len(self._offsets)

    def copy(self, pdf: pikepdf.Pdf, own: Mapping[Key, int], elsewhere: Mapping[Key, int]) -> Span:
        """Write the `own` objects under the numbers just reserved, with all that they refer to.

        The objects in `elsewhere` only stand in for those of another `copy`. A stream that was written
        before, such as a colour profile or a font, is shared. It still takes up a number, so that
        what follows is numbered the same whether it is shared or not.
        """
        numbers, start, first = {**own, **elsewhere}, self._file.tell(), min(own.values())
        waiting = [(number, *_parts(pdf.get_object(key))) for key, number in own.items()]
        streams: dict[str, int] = {}

        def renumbered(match: re.Match[bytes]) -> bytes:
            if not match[1]:
                return match[0]
            key = int(match[1]), int(match[2])
            if key not in numbers:
                text, data = _parts(pdf.get_object(key))
                numbers[key] = number = self.reserve()
                if data and b" R" not in text:
                    alike = hashlib.sha256(text + data).hexdigest()[:32]
                    numbers[key] = streams[alike] = self._streams.setdefault(alike, number)
                waiting.append((number, text, data) if numbers[key] == number else (number, b"null", b""))
            return b"%d 0 R" % numbers[key]

        while waiting:
            number, text, data = waiting.pop()
            self._put(number, _REFERENCE.sub(renumbered, text) + data)
        offsets = [offset - start for offset in self._offsets[first - 1 :]]
        return Span(
            first=first, start=start, size=self._file.tell() - start, offsets=offsets, streams=streams
        )

    def repeat(self, span: Span, book: Path) -> Span | None:
        """Write a span of an earlier `book`, provided that `copy` would now give the very same bytes."""
        first, start = span["first"], self._file.tell()
        if first != len(self._offsets) + 1 or any(
            self._streams.get(alike) != (number if number < first else None)
            for alike, number in span["streams"].items()
        ):
            return None
        with book.open("rb") as file:
            file.seek(span["start"])
            self._write(file.read(span["size"]))
        self._offsets += (start + offset for offset in span["offsets"])
        self._streams |= span["streams"]
        return {**span, "start": start}

    def finish(self, root: int, info: int, name: bytes) -> None:
        """`name` is the identifier of the file, in hexadecimal."""
        assert all(self._offsets), "an object was reserved but never written"
        start, size = self._file.tell(), len(self._offsets) + 1
        self._write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._write(b"".join(b"%010d 00000 n \n" % offset for offset in self._offsets))
        trailer = b"<< /Size %d /Root %d 0 R /Info %d 0 R /ID [<%b> <%b>] >>" % (size, root, info, name, name)
        self._write(b"trailer\n%b\nstartxref\n%d\n%%%%EOF\n" % (trailer, start))
