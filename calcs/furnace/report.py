"""The report on a furnace test: a PDF, the verdict as JSON, and the analysed history as CSV."""

import csv
import json
from pathlib import Path
from typing import Any

import numpy as np

from calcs.codes.fire.criteria import CNS, STANDARDS, rate_limit, shortening_limit
from calcs.core import units
from calcs.core.checks import Check
from calcs.core.errors import InputError, Problem
from calcs.core.sheet import Sheet
from calcs.core.text import Language, Text
from calcs.core.units import magnitude
from calcs.furnace.analysis import Trial, verdict
from calcs.furnace.specimen import Array, FurnaceRecord, FurnaceTest
from calcs.members.fire.tables import criterion_cells, fixed, zone_table
from calcs.report.export.sheets import write_sheet
from calcs.report.output import BOOK, Output
from calcs.research.fire import materials, sharing
from calcs.research.fire.deformation import History

FILES = ("furnace.pdf", "furnace.json", "furnace-history.csv")

_ROLES = {
    "time": Text("時間", "Time"),
    "displacement": Text("軸向變形", "Displacement"),
    "furnace": Text("爐溫", "Furnace"),
    "Ts1": Text("鋼板內側", "Steel, inner face"),
    "Ts2": Text("鋼板外側", "Steel, outer face"),
    "Ts": Text("鋼材平均溫度", "Steel, mean"),
    "Tc1": Text("混凝土中心", "Concrete, centre"),
    "Tc2": Text("混凝土，中心深度之 2/3", "Concrete, 2/3 of the way in"),
    "Tc3": Text("混凝土，中心深度之 1/3", "Concrete, 1/3 of the way in"),
    "Tc": Text("混凝土平均溫度", "Concrete, mean"),
    "": Text("未使用", "Not used"),
}
_ONSETS = {
    "unloaded": Text(
        "鋼材承擔全部載重且超過高溫降伏強度時",
        "when the steel carries all the load and is past its hot yield",
    ),
    "yield": Text("鋼材超過高溫降伏強度時", "when the steel passes its hot yield stress"),
}
_SI = {"kgf/cm2": "MPa", "tf": "kN", "cm": "mm", "h": "min"}


def _inputs(sheet: Sheet, trial: Trial) -> None:
    test, record, rows = trial.test, trial.record, []
    for name, column in test.columns().items():
        if (value := getattr(test, name)) is None or name == "onset":
            continue
        if column.unit:
            own, si = (
                units.plain(magnitude(value, unit), unit, 5) for unit in (column.unit, _SI[column.unit])
            )
            value = f"{own} ({si})"
        rows.append((Text(column.zh[0], column.label), str(value)))
    sheet.table(Text("試體", "Specimen"), (Text("項目", "Item"), Text("輸入值", "Value")), rows, align="ll")
    title = Text(
        "試驗紀錄 {file}：{n} 筆，至 {t} min；缺漏之溫度讀數 {gaps} 個",
        "Record {file}: {n} rows, to {t} min; {gaps} temperature readings are missing",
        file=record.file,
        n=len(record.time),
        t=record.time[-1],
        gaps=record.gaps,
    )
    listed = (
        (label, ", ".join(record.columns[role])) for role, label in _ROLES.items() if role in record.columns
    )
    sheet.table(title, (Text("量測項目", "Quantity"), Text("欄位", "Columns")), listed, align="ll")


def _temperatures(sheet: Sheet, trial: Trial, history: History) -> None:
    sheet.part(Text("溫度", "Temperatures"))
    sheet.figure(
        "fire.record",
        Text("爐溫及各區域之平均溫度", "The furnace, and each zone's mean temperature"),
        history=history,
        furnace=trial.record.furnace,
        points=trial.fire_points,
        rating=trial.minutes,
    )
    if (ratio := trial.furnace_ratio()) is None:
        text = (
            "紀錄中沒有爐溫，假設其符合標準火害。",
            "The record has no furnace temperature. It is taken as standard.",
        )
        sheet.note(Text(*text))
    else:
        text = ("平均爐溫為標準火害之 {r}。", "The furnace averaged {r} of the standard fire.")
        sheet.note(Text(*text, r=f"{ratio:.1%}"))


def _series(trial: Trial, history: History) -> dict[str, Array]:
    measured = trial.record.elongation
    return {
        "time (min)": history.time,
        "Ts (°C)": history.T_s,
        "Tc (°C)": history.T_c,
        "Ps (kN)": magnitude(history.P_s, "kN"),
        "Pc (kN)": magnitude(history.P_c, "kN"),
        "Ps/P": magnitude(history.P_s / history.column.P, ""),
        "analysed (mm)": history.elongation,
        "measured (mm)": np.full(len(history.time), np.nan) if measured is None else measured,
    }


def _comparison(sheet: Sheet, trial: Trial, history: History) -> None:
    time, measured, onset = history.time, trial.record.elongation, trial.test.onset
    sheet.part(Text("分析值與實驗值之比較", "Analysis against measurement"))
    never = Text("未發生", "never")
    sheet.note(
        Text(
            "非彈性階段起點取{rule}：{start}。鋼材應力首次超過高溫降伏強度：{first}。",
            "The inelastic stage begins {rule}: {start}. The steel first passes its hot yield stress: {first}.",
            rule=_ONSETS.get(onset) or Text("輸入之時間", "at the time entered"),
            start=never if history.onset is None else time[history.onset] * units.minute,
            first=never if history.yielded is None else time[history.yielded] * units.minute,
        ),
        sharing.METHOD,
    )
    if np.isnan(history.elongation[-1]):
        text = (
            "分析止於 {t} min：其後溫度超過折減係數表之 {T} °C，或某區域已無讀數。",
            "The analysis stops at {t} min: after it a zone is past the tables' {T} °C, or has no readings.",
        )
        sheet.note(Text(*text, t=time[_last(history)], T=materials.HOTTEST))
    read = None if measured is None else ~np.isnan(measured)
    sheet.figure(
        "fire.deformation",
        Text("載重分擔與軸向變形歷時", "Load sharing and axial deformation against time"),
        history=history,
        last=len(time) - 1,
        rating=trial.minutes,
        measured=None if measured is None else (time[read], measured[read]),
    )
    series = list(_series(trial, history).values())
    series.append(series[-2] - series[-1])
    marks = np.arange(0, time[-1], 30 if time[-1] > 90 else 10)
    shown = sorted({*(_nearest(time, mark) for mark in (*marks, trial.minutes)), len(time) - 1})
    header = [
        Text(name)
        for name in ("$t$ (min)", "$T_s$ (°C)", "$T_c$ (°C)", "$P_s$ (kN)", "$P_c$ (kN)", "$P_s/P$")
    ]
    header += [
        Text("分析值 (mm)", "Analysed (mm)"),
        Text("實驗值 (mm)", "Measured (mm)"),
        Text("差 (mm)", "Gap (mm)"),
    ]
    decimals = (2, 1, 1, 0, 0, 3, 2, 2, 2)
    rows = ([fixed(each[at], places) for each, places in zip(series, decimals, strict=True)] for at in shown)
    sheet.table(None, header, rows, align="r" * 9)


def _nearest(time: Array, minutes: float) -> int:
    return int(np.abs(time - minutes).argmin())


def _last(history: History) -> int:
    return int(np.flatnonzero(~np.isnan(history.elongation))[-1])


def _criteria(sheet: Sheet, trial: Trial) -> None:
    sheet.part(Text("性能基準與判定", "Criteria and verdict"))
    if trial.standard.deformation and not trial.standard.fixed:
        for limit in (shortening_limit, rate_limit):
            sheet.work(limit.rename(h="L_prime").cited(trial.standard.source.at()), h=trial.test.heated)
    rows: list[list[Any]] = []
    for name, standard in STANDARDS.items():
        use = Text("{n}（無載重試驗）", "{n}, test without load", n=name)
        heat = use if standard is CNS else Text("{n}（具被覆鋼柱）", "{n}, coated steel", n=name)
        for label, criteria in (
            (name, trial.deformation_criteria(standard)),
            (heat, trial.temperature_criteria(standard)),
        ):
            rows += [[label, *criterion_cells(item, trial.record.time[-1])] for item in criteria]
        sheet.references.append(standard.source.at())
    header = [
        Text("規範", "Standard"),
        Text("破壞基準", "Criterion"),
        Text("量測最大值", "Greatest measured"),
    ]
    header += [Text("限值", "Limit"), Text("達到時間 (min)", "Reached at (min)")]
    sheet.table(None, header, rows, align="llccc")
    sheet.note(
        Text(
            "依 {name} 之{kind}基準以量測值判定，任一項超過即為破壞；其餘各列供參考。",
            "The verdict applies the {kind} limits of {name} to the measurements; exceeding either is failure. "
            "The other rows are for information.",
            name=trial.test.standard,
            kind=Text("變形", "deformation") if trial.standard.deformation else Text("溫度", "temperature"),
        )
    )


def furnace_sheet(trial: Trial) -> tuple[Sheet, History]:
    """The sheet's one check is the verdict."""
    sheet = Sheet()
    history = trial.analyse(Sheet(printing=False))
    _inputs(sheet, trial)
    _criteria(sheet, trial)
    verdict(sheet, trial, history)
    _temperatures(sheet, trial, history)
    _comparison(sheet, trial, history)
    row = min(_nearest(history.time, trial.minutes), _last(history))
    sheet.part(Text("{t} min 之計算", "The analysis at {t} min", t=history.time[row]))
    trial.analyse(sheet)
    zone_table(sheet, history, row)
    history.work(sheet, row)
    return sheet, history


def write_furnace_report(test: FurnaceTest, record: FurnaceRecord, folder: Path, lang: Language) -> Check:
    """Write `FILES`. Only files that an earlier run wrote, and that are unchanged, are replaced."""
    trial = Trial(test, record)
    with Output(folder) as output:
        if output.wrote(BOOK) or (folder / BOOK).exists():
            raise InputError(
                Problem("this folder holds a project's build", str(folder), suggestion="Choose another.")
            )
        output.guard(FILES)
        sheet, history = furnace_sheet(trial)
        check, series = sheet.checks[0], _series(trial, history)
        with output.staging() as staging:
            pdf, result, table = (staging / name for name in FILES)
            write_sheet(
                sheet, pdf, Text("填充型鋼管混凝土柱耐火試驗分析", "Furnace test of a filled column"), lang
            )
            data = {"format": 1, "record": record.file, "test": test.cells(), "check": check.to_json(lang)}
            result.write_text(json.dumps(data, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
            with table.open("w", encoding="utf-8-sig", newline="") as file:
                rows = zip(*series.values(), strict=True)
                csv.writer(file).writerows(
                    [list(series), *([fixed(value, 4) for value in row] for row in rows)]
                )
            output.commit(staging, list(FILES), [], {})
        return check
