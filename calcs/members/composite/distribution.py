"""The best of the distributions that SRC 7.3 allows, for every load case. Forces are in kgf and cm.

The steel takes k times its share by stiffness, and the RC part the rest. Equations 7.3-9 and 7.3-10 set
k = 1/β, which uses the steel to its limit under any load, so neither part's ratio then measures the margin.
Here k makes the two ratios equal. Their common value is the load over the greatest load on the same ray that
those equations accept; it is proportional to the load.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calcs.codes.src import interaction as code
from calcs.core.units import Quantity
from calcs.mechanics.roots import Index, find_roots
from calcs.mechanics.shapes import Array
from calcs.mechanics.surface import Surface
from calcs.members.composite.sharing import Shares
from calcs.members.strength import force, moment

_TOLERANCE = 2e-6
_FIRST_BATCH = 48


@dataclass(frozen=True)
class Distribution:
    """Each has an entry per load case. `alone` marks the steel taking all. The fields after it are for k = 1."""

    ratio: Array
    k: Array
    alone: Any
    p: Array
    m: Array
    beta: Array
    beta_r: Array
    concrete: Array
    """The RC part's ratio."""

    @property
    def elastic(self) -> Array:
        return np.maximum(self.beta_r, self.concrete)


@dataclass(frozen=True)
class Parts:
    """The strengths of the steel and of the RC part."""

    shares: Shares
    P_ns: Quantity
    F_ys: Quantity
    A_s: Quantity
    concrete: Surface

    def on_steel(self, loads: Array) -> Array:
        """The steel's share by stiffness of rows P, Mx and My."""
        moments = self.shares.moment
        return np.array(
            [self.shares.axial(loads[0]) * loads[0], moments["x"] * loads[1], moments["y"] * loads[2]]
        )

    def terms(self, forces: Array) -> tuple[Array, Array]:
        """p and m of the steel under these forces."""
        M_ns = self.shares.M_ns
        p = code.axial_ratio(force(forces[0]), self.P_ns, self.F_ys, self.A_s)
        return p, code.bending_ratio(moment(forces[1]), M_ns["x"], moment(forces[2]), M_ns["y"])

    def steel_ratio(self, forces: Array) -> Array:
        return code.steel_ray_ratio(*self.terms(forces))

    def concrete_ratio(self, forces: Array) -> Array:
        return self.concrete.capacity(*forces).ratio

    def distribute(self, loads: Array, otherwise: Array | None = None) -> Distribution:
        """Raises `ConvergenceError` if the section engine does.

        `otherwise` holds the ratios that another rule allows, or infinity. With it, a case that passes as it
        is and cannot govern is not redistributed, which saves most of the time.
        """
        share = self.on_steel(loads)
        p, m = self.terms(share)
        beta, concrete = code.steel_ray_ratio(p, m), self.concrete_ratio(loads - share)
        elastic = np.maximum(beta, concrete)
        # Plain concrete has no strength without compression, so a tube may have to carry everything.
        alone = self.steel_ratio(loads) if self.concrete.section.is_plain else np.full_like(beta, np.inf)
        ratio, k, bound = elastic.copy(), np.ones_like(beta), np.minimum(elastic, alone)

        def balance(rows: Index) -> None:
            if len(rows):
                columns = loads[:, rows], share[:, rows], beta[rows], concrete[rows], bound[rows]
                ratio[rows], k[rows] = self._balance(*columns)

        if otherwise is None:
            balance(np.arange(len(beta)))
        else:
            limit = np.minimum(bound, otherwise)
            first, rest = np.split(np.argsort(-limit, kind="stable"), [_FIRST_BATCH])
            balance(first)
            balance(rest[limit[rest] > min(np.minimum(ratio, limit)[first].max(), 1)])
        by_stiffness = p, m, code.steel_interaction(p, m), beta, concrete
        return Distribution(np.minimum(ratio, alone), k, (alone <= ratio) & (alone > 0), *by_stiffness)

    def _balance(
        self, loads: Array, share: Array, beta: Array, concrete: Array, bound: Array
    ) -> tuple[Array, Array]:
        """The least ratio found, and its k. Every ratio is that of a distribution that was evaluated."""
        best, best_k = np.maximum(beta, concrete), np.ones_like(beta)

        def lead(steel: Array, rc: Array) -> Array:
            """From -1 to 1: how far the steel's ratio exceeds the RC part's."""
            return 2 * steel / (steel + rc) - 1

        def attempt(k: Array, rows: Index) -> Array:
            steel, rc = k * beta[rows], self.concrete_ratio(loads[:, rows] - k * share[:, rows])
            better = np.maximum(steel, rc) < best[rows]
            best[rows[better]], best_k[rows[better]] = np.maximum(steel, rc)[better], k[better]
            return lead(steel, rc)

        # Bracket the least k at which the steel leads. At k = 0 the RC part does.
        # A plain core is not counted in tension.
        rows = np.flatnonzero((beta > 0) & ~(self.concrete.section.is_plain & (loads[0] < 0)))
        at_one = lead(beta[rows], concrete[rows])
        high, at_high = np.ones(len(rows)), at_one.copy()
        greatest, reduction = bound[rows] / beta[rows], self.concrete.reduction
        eta, on_cap = self.shares.axial(loads[0, rows]), loads[0, rows] / reduction.Pn_max
        on_cap = np.maximum(on_cap / reduction.phi_compression, 1e-12)
        # The answer where the RC part's cap governs; then the values that leave it without a moment.
        guesses = [(1 + 1e-7) * on_cap / (beta[rows] + eta * on_cap)]
        guesses += [np.minimum(1 / each, greatest) for each in set(self.shares.moment.values())]
        last = np.minimum(1 / eta, greatest)
        guesses += [last, greatest]
        if self.concrete.section.is_plain:  # it carries only a narrow range of eccentricities
            guesses += [guesses[1] + part * (last - guesses[1]) for part in (0.5, 0.25, 0.75, 0.125)]
        # The code's own k comes last, so that whatever it accepts is accepted.
        for guess in (*guesses, 1 / beta[rows]):
            open_ = np.flatnonzero(at_high < 0)
            if len(open_):
                high[open_] = guess[open_]
                at_high[open_] = attempt(high[open_], rows[open_])
        low, at_low = np.where(high > 1, 1.0, 0.0), np.where(high > 1, at_one, -1.0)
        find_roots(lambda k, which: attempt(k, rows[which]), low, high, at_low, at_high, _TOLERANCE)
        return best, best_k
