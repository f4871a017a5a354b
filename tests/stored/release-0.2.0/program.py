"""A program written against 0.2.0: the names, flags and JSON keys that it added.

Run as ``python program.py OUT KEY.p12 ROOT.pem``, with the key's password in CALCS_P12_PASSWORD.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from calcs import (
    Design,
    Loads,
    Member,
    Report,
    Unfactored,
    build_project,
    check_member,
    check_project,
    design_project,
    read_project,
    set_language,
)
from calcs.signing.keys import KeyFile, TokenKey
from calcs.signing.sign import sign_pdf
from calcs.signing.verify import verify_pdf
from calcs.validation import new_rc, rc
from calcs.validation.composite import benchmarks, example_8, example_14

out, key, root = map(Path, sys.argv[1:])
office = Path(__file__).parent / "office"
set_language("en")

# Chosen checks, findings and unfactored forces.
column = Member(id="F1", type="filled", steel="BOX 500x500x22", Fys="SN490B", fc=420, L=435, Kx=1, Ky=1)
unfactored = Unfactored(["EX"], P_D=[600], P_L=[200], P_E=[80])
loads = Loads(["1.2D+L+EX"], P=[1000], Mx=[10], My=[10], Vx=[4], Vy=[4], unfactored=unfactored)
design = Design(second_order="sway", Fu=2.5, heavy_live=False)
result = check_member(column, loads, design, None, checks=["axial", "amplified_axial"], stop_at_failure=True)
assert result.partial and result.elsewhere == () and result["amplified_axial"].ratio > 0
finding = result["axial"].findings[0]
assert finding.what and finding.status == "pass" and finding.relation and hasattr(finding, "reference")
assert finding.provided is not None and finding.required is not None

# A member in its frame, and the steps that the templates name.
project = read_project(office)
member, around = project.members[0], project.surroundings.get("C2")
assert check_member(member, project.loads["C2"], project.design, around)["joint"].ratio > 0
report = Report(member=column, design=design, loads=loads, project=None, surroundings=None)
for step in """amplified_axial axial bars beams bearing box_curves box_squash_load confinement control_points detailing
drawing envelope fire fire_basis fire_deformation fire_strength fire_temperatures forces hoops inputs interaction
interaction_steel joint lengths materials model probable_moment properties proposed_hoops rc_moments rc_part
service_load sharing shear slenderness splice steel_ratio strong_column tension tie_rods width_thickness""".split():
    report.step(step, source=step == "axial")

# The JSON.
found = check_project(project, "en")["members"][0]
assert {"summary", "surroundings", "stories", "inputs", "forces"} <= found.keys()
assert {"status", "ratio", "case"} <= found["summary"]["interaction"].keys()
shear = next(check for check in found["checks"] if check["id"] == "shear")
keys = {"what", "status", "provided", "relation", "required", "clause", "ratio", "case"}
assert keys <= shear["findings"][0].keys()
command = [sys.executable, "-m", "calcs", "model", office / "model.e2k", "--json"]
piece = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["columns"][0]
assert {"story", "label", "b", "h", "fc", "height", "hn_x", "hn_y", "angle", "seismic"} <= piece.keys()

# Sizing.
shutil.copytree(office, out / "empty", ignore=shutil.ignore_patterns("templates"))
(out / "empty/members.csv").write_text('id,story,label\nC2,2F~RF,"C1, C2, C3, C4"\n')
sized = design_project(out / "empty", out / "sized", jobs=1, progress=lambda done, total: None)
assert sized.weight > 0 and not sized.failed and not sized.obstacles
assert sized.results["members"][0]["id"] == "C2" and read_project(sized.folder).members[0].bars

# A book with the office's part of a template, signed and verified.
built = build_project(project, out / "book", jobs=1)
assert (built.folder / "schedule.pdf").exists() and (built.folder / "schedule.dxf").exists()
sign_pdf(built.folder / "submittal.pdf", out / "signed.pdf", KeyFile(key))
assert verify_pdf(out / "signed.pdf", trust=[root]).valid
