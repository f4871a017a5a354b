"""The quick reader of plain lines gives what the general reader gives, wherever a table stops being plain."""

import random

import numpy as np
import pytest

from calcs.core.errors import InputError
from calcs.project.tables import blocks

HEADER = "member,case,P,Mx,My,Vx,Vy"
ODD_LINES = [
    "C1,U,1,2,3,4,5",
    " C1 , U 組合 , +1.5e2 ,-.5,3.,4,5",
    '"C1","U, two\nlines",1,2,3,4,5',
    'C1,U,"1,200",2,3,4,5',
    "",
    ",,,,,,",
    "# a comment",
    "C1,U,1,2,3,4",
    "C1,U,1,2,3,4,5,",
    "C1,U,1,2,3,4,5,6",
    "C1,,1,2,3,4,5",
    ",U,1,2,3,4,5",
    "C1,U,,2,3,4,5",
    *(
        f"C1,U,{cell},2,3,4,5"
        for cell in ("nan", "inf", "1e30", "1e10", "１２", "9 tf", "0x10", "1d2", "#REF!")
    ),
    HEADER,
]


def outcome(read, text):
    try:
        loads = read(forces=text).loads["C1"]
    except InputError as error:
        return [str(problem) for problem in error.problems]
    return loads.to_json()


@pytest.mark.parametrize("odd", ODD_LINES)
def test_both_readers_agree(read, monkeypatch, odd):
    rng = random.Random(odd)
    lines = [f"C1,U{n}," + ",".join(repr(rng.uniform(1, 99)) for _ in range(5)) for n in range(9)]
    texts = [
        end.join([HEADER, *lines[:at], odd, *lines[at:]]).replace(",", separator) + end * ended
        for at, separator, end, ended in (
            (0, ",", "\n", 1),
            (4, ",", "\r\n", 1),
            (6, "\t", "\r", 1),
            (9, ",", "\n", 0),
        )
    ]
    monkeypatch.setattr(blocks, "_PLAIN_ROWS", 4)
    quick = [outcome(read, text) for text in texts]

    def refuse(*_, **__):
        raise ValueError

    monkeypatch.setattr(np, "loadtxt", refuse)
    assert quick == [outcome(read, text) for text in texts]


def test_a_plain_table_is_read_without_the_general_reader(read, monkeypatch):
    monkeypatch.setattr(blocks, "_PLAIN_ROWS", 2)
    monkeypatch.setattr(blocks, "_ROWS", 0)
    text = "\n".join([HEADER, *(f"C1,U{n},{n}.5,1,2,3,4" for n in range(5))])
    assert read(forces=text).loads["C1"].P.m_as("tf").tolist() == [0.5, 1.5, 2.5, 3.5, 4.5]
