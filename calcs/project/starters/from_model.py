"""Lists the columns and beams of a model as schedules whose reinforcement is left empty."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, groupby

from calcs.model.beams import Beam
from calcs.model.building import Building, ModelSection, Piece
from calcs.model.columns import Record
from calcs.model.member import MAX_ID_LENGTH, Member
from calcs.project.models.filling import cells_of
from calcs.project.models.wording import by_number, places_text, stories_text
from calcs.project.starters.undecided import asked
from calcs.project.tables.cells import fold

Cells = dict[str, str]
Rows = list[list[str]]

_PLACE = ("id", "type", "story", "label", "b", "h", "D", "steel", "Fys", "fc")
_BARS = ("bars", "nx", "ny", "ties", "ties_mid", "legs_x", "legs_y")
_PLATE = ("plate_b", "plate_h", "fc_pedestal")
_BEAM_PLACE = ("id", "story", "label", "b", "h", "steel", "Fys", "fc")
_BEAM_BARS = ("top", "bottom", "slab_bars")


def _table(record: type[Record], rows: Sequence[Cells], given: Sequence[str], empty: Sequence[str]) -> Rows:
    names = [name for name in given if any(row.get(name) for row in rows) or name == "id"] + list(empty)
    units = (record.columns()[name].unit for name in names)
    header = [f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=True)]
    return [header, *([row.get(name, "") for name in names] for row in rows)]


def _with_ids(rows: Iterable[Cells]) -> list[Cells]:
    """The same rows, with a number after each id that is taken."""
    found: dict[str, Cells] = {}
    for row in rows:
        stem = row["id"][: MAX_ID_LENGTH - 8]
        name = next(name for n in count(1) if fold(name := stem if n == 1 else f"{stem}-{n}") not in found)
        found[fold(name)] = row | {"id": name}
    return list(found.values())


def _is_listed(piece: Piece) -> bool:
    return piece.section.kind != "steel"


def _kind(piece: Piece) -> tuple[object, ...]:
    """What the pieces of one row share."""
    return *cells_of(piece.section).items(), piece.angle, piece.seismic


def _rigid_beams(piece: Piece) -> int:
    return sum(not beam.pinned for beam in piece.beams)


def _column_rows(building: Building) -> Iterator[Cells]:
    """Columns go together if they are alike on every story, down to the number of their rigid beams."""
    stacks: dict[str, list[Piece]] = {}
    for piece in filter(_is_listed, building.pieces):
        stacks.setdefault(piece.label, []).append(piece)
    alike: dict[tuple[object, ...], list[str]] = {}
    for label in by_number(stacks):
        alike.setdefault(tuple((p.story, _kind(p), _rigid_beams(p)) for p in stacks[label]), []).append(label)
    for labels in alike.values():
        runs = [list(run) for _, run in groupby(stacks[labels[0]], _kind)]
        for first, *rest in runs:
            stories = stories_text(building, (piece.story for piece in (first, *rest)))
            name = f"{labels[0]}-{first.story}" if runs[1:] else labels[0]
            place = {"id": name, "story": stories, "label": ", ".join(labels)}
            yield place | cells_of(first.section)


def column_table(building: Building) -> Rows:
    empty = _BARS + _PLATE * any(map(_may_have_a_plate, building.pieces))
    return _table(Member, _with_ids(_column_rows(building)), _PLACE, empty)


def _beam_cells(section: ModelSection) -> Mapping[str, str]:
    return {name: cell for name, cell in cells_of(section).items() if name in Beam.columns()}


def _beam_rows(building: Building) -> Iterator[Cells]:
    """A row for each section, over the stories on which it has the same labels. Pinned beams need none."""
    used: dict[str, tuple[ModelSection, dict[str, set[str]]]] = {}
    for piece in filter(_is_listed, building.pieces):
        for beam in (*piece.foot_beams, *piece.mid_beams, *piece.beams):
            section = beam.section
            whole = section.kind == "concrete" or (section.steel and section.kind != "filled")
            if not beam.pinned and whole and not section.round:
                used.setdefault(section.name, (section, {}))[1].setdefault(beam.story, set()).add(beam.label)
    for name, (section, labels) in used.items():
        stories = [story.name for story in building.stories if story.name in labels]
        runs = [(shared, list(run)) for shared, run in groupby(stories, labels.__getitem__)]
        for shared, (first, *rest) in runs:
            place = {"story": stories_text(building, (first, *rest)), "label": ", ".join(by_number(shared))}
            yield {"id": f"{name}-{first}" if runs[1:] else name, **place, **_beam_cells(section)}


def beam_table(building: Building) -> Rows:
    return _table(Beam, _with_ids(_beam_rows(building)), _BEAM_PLACE, _BEAM_BARS)


def remarks(building: Building) -> Iterator[str]:
    """What the schedules could not take from the model."""
    if bare := [piece.place for piece in building.pieces if not _is_listed(piece)]:
        yield (
            f"Bare steel in the model, and not listed: {places_text(building, bare)}. "
            "If one is filled or encased, add a row with its type, story, label and fc."
        )
    if unread := [piece.place for piece in building.pieces if _is_listed(piece) and piece.section.doubt]:
        yield f"The model gives no usable section for {places_text(building, unread)}. Fill it in."
    if doubtful := [piece.place for piece in building.pieces if _may_be_encased(piece)]:
        yield (
            f"Plain concrete in the model, yet met by steel beams: {places_text(building, doubtful)}. "
            "If they are encased, change their type to encased and fill in steel (like XH 550x250x22x32) and "
            "Fys, with a row for each size of steel. As rc, their joints cannot be checked."
        )
    kinds = {piece.section.kind for piece in building.pieces}
    footed = places_text(building, (piece.place for piece in building.pieces if _may_have_a_plate(piece)))
    yield from asked(bool(kinds - {"filled", "steel"}), footed, fire="filled" in kinds)


def _may_be_encased(piece: Piece) -> bool:
    """Only Section Designer can hold a cross-shaped steel, so such a column is often analysed as concrete."""
    return piece.section.kind == "concrete" and any(
        beam.section.steel and not beam.pinned for beam in piece.beams
    )


def _may_have_a_plate(piece: Piece) -> bool:
    with_steel = bool(piece.section.steel) or _may_be_encased(piece)
    return _is_listed(piece) and with_steel and piece.base != "column"
