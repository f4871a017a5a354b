"""Where each edition of the concrete code states the rule on a topic."""

from calcs.core.sources import Grade, Reference, Source
from calcs.core.text import Text

CONCRETE_2023 = Source(
    Text("混凝土規範（112 年）", "Concrete code (2023)"),
    Text(
        "內政部，建築物混凝土結構設計規範（民國 112 年修正，土木 401-112）",
        "Ministry of the Interior, Design Code for Structural Concrete of Buildings (2023 edition, 401-112)",
    ),
    Grade.PRIMARY,
    tag=Text("RC(112)", "RC (2023)"),
)
CONCRETE_2011 = Source(
    Text("混凝土規範（100 年）", "Concrete code (2011)"),
    Text(
        "內政部，混凝土結構設計規範（民國 100 年修正，土木 401-100）",
        "Ministry of the Interior, Design Code for Structural Concrete (2011 edition, 401-100)",
    ),
    Grade.SECONDARY,
    tag=Text("RC(100)", "RC (2011)"),
)
_READ_OF_2011 = 9
"""The official text of the 2011 edition was at hand up to this chapter."""


def _grade(source: Source, number: str) -> Grade:
    if number.endswith("?"):
        return Grade.UNCONFIRMED
    return Grade.PRIMARY if int(number.partition(".")[0]) <= _READ_OF_2011 else source.grade


def _clauses(source: Source, **numbers: str) -> dict[str, Reference]:
    """A question mark grades the rule, or its number, as unconfirmed."""
    return {topic: source.at(n.rstrip("?"), grade=_grade(source, n)) for topic, n in numbers.items()}


CLAUSES_2023 = _clauses(
    CONCRETE_2023,
    materials="20.2.2.4",
    least_concrete="19.2.1.1",
    seismic_bars="20.2.2.5",
    modulus="19.2.2.1",
    assumptions="22.2",
    phi="21.2.2",
    phi_spiral="21.2.2",
    phi_shear="21.2.1",
    phi_brittle="21.2.4.1",
    axial="22.4.2",
    tension="22.4.3.1",
    interaction="10.5.1",
    slenderness="6.2.5",
    slenderness_limit="6.2.5.1",
    magnifier="6.6.4",
    sway_magnifier="6.6.4.6",
    second_order="6.7.1.2",
    second_order_limit="6.2.5.3",
    bar_ratio="10.6.1.1",
    bar_count="10.7.3.1",
    bar_spacing="25.2.3",
    cover="20.5.1.3",
    ties="25.7.2",
    tie_hooks="25.3.2",
    bundles="25.6.1",
    spirals="25.7.3.1",
    spiral_ratio="25.7.3.3",
    shear="22.5.1",
    shear_depth="2.2",
    round_shear="22.5.2.2",
    biaxial_shear="22.5.1.10, 22.5.1.11",
    shear_materials="22.5.3",
    shear_concrete="22.5.5.1",
    shear_steel="22.5.8.5.3",
    shear_trigger="10.6.2.1",
    shear_minimum="10.6.2.2",
    shear_spacing="10.7.6.5.2",
    development="25.4.2",
    lapped_size="25.5.1.1",
    compression_lap="25.5.5.1",
    tension_lap="10.7.5.2, 25.5.2.1",
    couplers="25.5.7.1",
    seismic_couplers="18.2.7",
    seismic_laps="18.4.4.3",
    splice_ties="10.7.1.3",
    seismic_size="18.4.2.1",
    strong_column="18.4.3",
    joint="18.5",
    joint_force="18.5.4.1",
    joint_shear="18.5.4.3",
    joint_area="15.4.2.4",
    joint_depth="18.5.2.3",
    joint_hook="18.5.5.1",
    joint_hoops="18.5.3",
    floor_concrete="15.5.1",
    seismic_bar_ratio="18.4.4.1",
    hinge_zone="18.4.5.1",
    hoop_legs="18.4.5.2",
    hoop_spacing="18.4.5.3",
    hoop_amount="18.4.5.4",
    hoop_strength="20.2.2.4",
    hoops_between="18.4.5.5",
    thick_cover="18.4.5.7",
    capacity_shear="18.4.6.1",
    hinge_shear="18.4.6.2.1",
)
CLAUSES_2011 = _clauses(
    CONCRETE_2011,
    materials="1.8",
    least_concrete="1.7.2",
    seismic_bars="15.3.5",
    modulus="1.9.1",
    assumptions="3.3",
    phi="2.3.2",
    phi_spiral="2.3.2",
    phi_shear="2.3.2",
    phi_brittle="2.3.4",
    axial="3.4.6",
    tension="3.3",
    interaction="3.4.7",
    least_strain="3.4.5",
    slenderness="3.12",
    slenderness_limit="3.13.2, 3.14.2",
    magnifier="3.13.3",
    sway_magnifier="3.14.4",
    second_order="3.11",
    stability="3.14.6",
    bar_ratio="3.10.1",
    bar_count="3.10.2",
    bar_spacing="13.5?",
    cover="13.6?",
    ties="13.9.5",
    tie_hooks="13.3?",
    bundles="13.5?",
    spirals="13.9.4",
    spiral_ratio="3.10.3",
    shear="4.2.1",
    shear_depth="4.1",
    round_shear="4.4.3",
    shear_materials="4.2.2, 4.6.2",
    shear_concrete="4.4.1.2, 4.4.2.3",
    shear_steel="4.6.7",
    shear_trigger="4.6.6.1",
    shear_minimum="4.6.6.3",
    shear_spacing="4.6.5",
    development="5.3",
    lapped_size="5.15.2.1",
    compression_lap="5.17.1",
    tension_lap="5.16.2, 5.18.2",
    couplers="5.15.3.3, 5.18.3",
    seismic_couplers="15.3?",
    seismic_laps="15.5.3?",
    seismic_size="15.5.1?",
    strong_column="15.5.2?",
    joint="15.6",
    joint_force="15.6",
    joint_shear="15.6",
    joint_area="15.6",
    joint_depth="15.6",
    joint_hook="15.6?",
    joint_hoops="15.6?",
    floor_concrete="3.15.2",
    seismic_bar_ratio="15.5.3?",
    hinge_zone="15.5.4",
    hoop_legs="15.5.4",
    hoop_spacing="15.5.4",
    hoop_amount="15.5.4.1",
    hoop_strength="1.8",
    hoops_between="15.5.4?",
    thick_cover="15.5.4?",
    capacity_shear="15.5.5?",
    hinge_shear="15.5.5?",
)
TOPICS = {reference: topic for table in (CLAUSES_2023, CLAUSES_2011) for topic, reference in table.items()}


def clause(topic: str) -> Reference:
    """What a formula that the editions share cites. A member's sheet puts its own edition's in its place."""
    return CLAUSES_2023[topic]
