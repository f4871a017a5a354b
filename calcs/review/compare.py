"""What differs between two sets of results."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from calcs.core.errors import InputError, Problem
from calcs.report import results

TOLERANCE = 1e-6
"""Relative. Another processor or library version moves a solver's last figures by less."""


@dataclass(frozen=True)
class Change:
    """`member` is None for the project as a whole; `old` or `new` is None where the item is absent."""

    member: str | None
    item: str
    old: Any
    new: Any

    def rounded(self) -> "Change":
        """To the fewest figures, from four up, that still show the change."""
        if not (isinstance(self.old, float) and isinstance(self.new, float)):
            return self
        digits = next((d for d in range(4, 9) if f"{self.old:.{d}g}" != f"{self.new:.{d}g}"), 9)
        return replace(self, old=f"{self.old:.{digits}g}", new=f"{self.new:.{digits}g}")


def load_results(path: Path) -> dict[str, Any]:
    """From a build's folder, a ``results.json`` or a submittal."""
    path = path / results.NAME if path.is_dir() else path
    if path.suffix.lower() == ".pdf":
        from calcs.report.attachments import read_attachments

        return results.decode(read_attachments(path, inputs=False)[results.NAME], path)
    try:
        return results.decode(path.read_bytes(), path)
    except OSError as error:
        raise InputError(Problem(f"cannot be read: {error.strerror}", str(path))) from error


def _differences(member: str | None, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Change]:
    for item in {**old, **new}:
        first, second = old.get(item), new.get(item)
        numeric = isinstance(first, int | float) and isinstance(second, int | float)
        if not (math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=1e-9) if numeric else first == second):  # type: ignore[arg-type]
            yield Change(member, item, first, second)


def _project_items(found: Mapping[str, Any]) -> dict[str, Any]:
    items = {f"design {key}": value for key, value in found.get("design", {}).items()}
    items |= {f"file {file['name']}": file["sha256"][:16] for file in found.get("inputs", ())}
    return items | {"status": found.get("status")}


def _member_items(member: Mapping[str, Any], values: bool) -> dict[str, Any]:
    items = {f"input {key}": value for key, value in member.get("inputs", {}).items()}
    if forces := member.get("forces"):
        items["forces"] = f"{forces['rows']} rows, {forces['sha256'][:12]}"
    if around := member.get("surroundings"):
        items["surroundings"] = f"{around['places']} places, {around['sha256'][:12]}"
        items |= {f"beam {name}": text for name, text in around["beams"].items()}
    items |= {key: member[key] for key in ("status", "ratio")}
    for check in member["checks"]:
        items |= {
            f"{check['id']} {key}": check.get(key) for key in ("status", "ratio", "case", "justification")
        }
        if values:
            items |= {
                f"{check['id']} printed {key}": value for key, value in check.get("printed", {}).items()
            }
            items |= {
                f"{check['id']} {k} ({v['unit']})": v["value"] for k, v in check.get("values", {}).items()
            }
            for number, finding in enumerate(check.get("findings", ()), 1):
                name = f"{check['id']} finding {number}"
                items[f"{name} verdict"] = finding["status"]
                items |= {
                    f"{name} {side}": (finding[side] or {}).get("value") for side in ("provided", "required")
                }
    return items


def compare(old: Mapping[str, Any], new: Mapping[str, Any], values: bool = False) -> list[Change]:
    """Inputs, ratios and verdicts and, with `values`, every recorded value too."""
    changes = list(_differences(None, _project_items(old), _project_items(new)))
    before, after = ({member["id"]: member for member in found["members"]} for found in (old, new))
    for name in {**before, **after}:
        if name in before and name in after:
            changes += _differences(
                name, _member_items(before[name], values), _member_items(after[name], values)
            )
        else:
            changes.append(
                Change(name, "member", *(side.get(name, {}).get("status") for side in (before, after)))
            )
    return changes
