"""Speed and memory as ratios in one run: ``python -m tests.benchmarks.run [NAME ...]``.

The names are check, contour, design, optimum, build, rebuild and scale.
``build`` needs XeLaTeX and Inkscape for stock nbconvert.
"""

import compileall
import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import psutil
import pypandoc

import calcs as package
from calcs.mechanics.surface import Surface
from calcs.members.strength import rc_section
from calcs.report.machine import cores
from tests.benchmarks import projects
from tests.mechanics.peer import peer_section
from tests.support import samples, sizing


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def resident(process):
    """A child that has not yet started its own program shares its parent's memory, so it is not counted again."""
    command = process.cmdline()
    children = [child for child in process.children(recursive=True) if child.cmdline() not in (command, [])]
    return sum(each.memory_info().rss for each in (process, *children))


def calcs(*arguments):
    """Wall time, and the peak resident memory of the command and all its children, in MB."""
    start, peak = time.perf_counter(), 0
    with psutil.Popen(
        [sys.executable, "-m", "calcs", *map(str, arguments)], stdout=subprocess.DEVNULL
    ) as running:
        while True:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, resident(running))
            with contextlib.suppress(psutil.TimeoutExpired):
                status = running.wait(0.1)
                break
    if status not in (0, 1):
        raise SystemExit(f"calcs {arguments[0]} ended with status {status}")
    return time.perf_counter() - start, peak / 2**20


def check(folder):
    """Each size has 100,000 cases. The machine's speed drifts within seconds, so the two sides take turns."""
    peer, rng = peer_section(rc_section(samples.member("C1"))), np.random.default_rng(1)
    cases = list(zip(rng.uniform(-3, 3, 30), rng.uniform(0, 3e5, 30), strict=True))

    def peer_case():
        return seconds(lambda: [peer.ultimate_bending_capacity(theta=angle, n=P) for angle, P in cases]) / 30

    compileall.compile_dir(Path(package.__file__).parent, quiet=1)  # as pip does when it installs
    lines = []
    for members in (40, 200):
        project = projects.write(folder / str(members), members, 100_000 // members, kinds=["C1"])
        rounds = np.array([(peer_case(), seconds(partial(_check, project))) for _ in range(9)])
        (theirs, ours), ratios = np.median(rounds, axis=0), 1e5 * rounds[:, 0] / rounds[:, 1]
        lines.append(
            f"{members} members in {ours:.2f} s; peer {theirs * 1e3:.0f} ms a case: "
            f"{np.median(ratios):,.0f} times its rate ({ratios.min():,.0f} to {ratios.max():,.0f} in 9 rounds)"
        )
    return "\n       ".join(lines)


def _run(*arguments):
    """Without `calcs`, whose sampling of memory would take time from the two cores."""
    command = [sys.executable, "-m", "calcs", *map(str, arguments)]
    if (status := subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode) not in (0, 1):
        raise SystemExit(f"calcs {arguments[0]} ended with status {status}")


def _check(project):
    _run("check", project, "--json")


def design(folder):
    project, out = sizing.write(folder / "empty", 265, 200, seed=17), folder / "sized"
    ours, peak = calcs("design", project, "--out", out)
    checked = statistics.median(seconds(partial(_check, out)) for _ in range(3))
    return (
        f"265 columns in {ours:.1f} s, {peak:.0f} MB; their check {checked:.1f} s: {ours / checked:.1f} times"
    )


def optimum(folder):
    found = []
    for code in ("2023", "2011"):
        habits = "spacings = [10, 12, 15]\nmark_cost = 0"
        project = sizing.write(folder / code, 30, 8, int(code), range(45, 75, 5), habits, code)
        found += sizing.against_exhaustive(project, folder / f"sized-{code}")
        project = sizing.write(
            folder / f"round-{code}", 10, 8, int(code), range(45, 75, 5), habits, code, "round"
        )
        found += sizing.against_exhaustive(project, folder / f"sized-round-{code}")
    _, excesses, passes = zip(*found, strict=True)
    return (
        f"{len(found)} of 80 columns can pass, and {sum(passes)} do as sized; "
        f"at most {max(excesses) - 1:.2%} heavier than by trying every option"
    )


def contour(folder):
    section = rc_section(samples.member("C1"))
    peer, surface = peer_section(section), Surface(section)
    ours = statistics.median(seconds(lambda P=P: surface.contour(P, 48)) for P in np.linspace(1e5, 3e5, 51))
    theirs = seconds(lambda: peer.biaxial_bending_diagram(n=2e5, n_points=48, progress_bar=False))
    return f"{ours * 1e3:.2f} ms; peer {theirs:.2f} s: {theirs / ours:,.0f} times"


def _stock(notebook):
    pandoc = Path(pypandoc.__file__).parent / "files"
    options = {"check": True, "capture_output": True, "cwd": notebook.parent}
    options["env"] = os.environ | {"PATH": f"{pandoc}{os.pathsep}{os.environ['PATH']}"}
    executed = f"stock-{notebook.name}"
    subprocess.run([sys.executable, "-m", "papermill", notebook.name, executed], **options)
    subprocess.run([sys.executable, "-m", "nbconvert", "--to", "pdf", "--no-input", executed], **options)


def build(folder):
    """Both sides run a member on each core at a time, and both figures are wall time over members."""
    jobs = min(cores(), 8)
    ours = {
        n: calcs(
            "build", projects.write(folder / str(n), n, 100), "--out", folder / f"out-{n}", "--jobs", jobs
        )[0]
        / n
        for n in (30, 200)
    }
    notebooks = sorted((folder / "out-200/members").glob("*.ipynb"))[: len(projects.MIX) * -(-jobs // 2)]
    _stock(notebooks[0])  # its first run fills the caches of TeX and Inkscape
    with ThreadPoolExecutor(jobs) as pool:
        stock = seconds(lambda: list(pool.map(_stock, notebooks))) / len(notebooks)
    each = (f"ours in a book of {n}, {time:.2f} s: {stock / time:.1f} times" for n, time in ours.items())
    return f"{jobs} at a time, stock {stock:.1f} s a member; {'; '.join(each)}"


def rebuild(folder):
    """Five members in turn, one of each type among them, get a further and greater load."""
    building = partial(_run, "build", projects.write(folder, 200, 500), "--out", folder / "out")
    full, shares = seconds(building), []
    for member in ("M0101", "M0100", "M0103", "M0109", "M0104"):
        with (folder / "forces.csv").open("a", encoding="utf-8") as file:
            file.write(f"{member},ADDED,340,5,5,1,1\n")
        shares.append(seconds(building) / full)
    middle = statistics.median(shares)
    each = ", ".join(f"{share:.1%}" for share in shares)
    return f"full {full:.0f} s; one member changed {middle * full:.1f} s: {middle:.1%} (the median of {each})"


def scale(folder):
    runs = [
        calcs("build", projects.write(folder / str(n), n, 500), "--out", folder / f"out-{n}")
        for n in (200, 2000)
    ]
    (small, small_peak), (large, large_peak) = runs
    size = (folder / "out-2000/submittal.pdf").stat().st_size / 2**20
    return (
        f"200 members {small:.0f} s, {small_peak:.0f} MB; 2,000 members {large:.0f} s, {large_peak:.0f} MB, "
        f"a {size:.0f} MB book: {large / small:.1f} times"
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    known = {work.__name__: work for work in (check, contour, design, optimum, build, rebuild, scale)}
    for name in sys.argv[1:] or known:
        with tempfile.TemporaryDirectory() as scratch:
            print(f"{name}: {known[name](Path(scratch))}", flush=True)
