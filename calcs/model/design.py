"""The design settings that apply to every member."""

from typing import Literal

from calcs.model.columns import Record, column, truth
from calcs.model.elsewhere import ElsewhereSettings
from calcs.model.fire import FireSettings
from calcs.model.frame import FrameSettings
from calcs.model.joint import JointSettings


class CodeSettings(Record):
    concrete_code: str = column(
        "混凝土規範",
        "Edition of the concrete code: 2023 or 2011",
        default="2023",
        choices={"2023": "2023", "2011": "2011"},
    )
    seismic: bool = column(
        "耐震設計", "The columns belong to a special moment frame", default=True, parse=truth
    )
    second_order: bool | Literal["sway"] = column(
        "二階分析",
        "Second-order effects in the forces: true for all, sway for P-Δ only, false for none",
        default=False,
        choices={"sway": "sway"},
        parse=truth,
    )
    Fu: float | None = column(
        "地震力折減係數",
        "Reduction factor of the seismic force, for SRC 9.3; 2.5 if empty or greater",
        unit="",
        plausible=(1, 10),
    )
    heavy_live: bool = column(
        "重活載重",
        "Parking, assembly or a live load over 0.5 tf/m²: SRC 9.3 takes all of it",
        default=False,
        parse=truth,
    )
    welded_hoops_at_hinges: bool = column(
        "圍束區採銲接箍筋",
        "You accept the SRC commentary's lap-welded hoops in the end zones of a special frame",
        default=False,
        parse=truth,
    )

    @property
    def includes_sway(self) -> bool:
        """The forces include P-Δ, from the drift of the stories."""
        return self.second_order is not False

    @property
    def includes_bowing(self) -> bool:
        """The forces include P-δ too, from the bending of the member between its ends."""
        return self.second_order is True


class Design(ElsewhereSettings, FireSettings, JointSettings, FrameSettings, CodeSettings):
    """The ``[design]`` table of ``project.toml``."""
