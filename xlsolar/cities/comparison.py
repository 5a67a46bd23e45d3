"""Optimise every city for an electric and for a gas backup, and vary the assumptions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from statistics import fmean

from ..base.errors import InputError, raise_faults
from ..base.text import key
from ..base.types import Values
from ..design import Design
from ..design.records import MAX_FAULTS
from ..economics.figures import ANNUALIZED, figure
from ..weather import Place, load_climate
from . import tables
from .optimiser import Candidates, Offer
from .variations import BASE, HOT_WATER, HOT_WATER_SWING, Variations, swings

_MONEY = ("npv", *ANNUALIZED, "break_even_fuel_price")
_OWN = ("site", "backup_fuel", "backup_efficiency", "fuel_price", "fuel_price_by_year", "electricity_price")


@dataclass(frozen=True)
class Outcome:
    """The best system for one city and backup fuel.

    Attributes
    ----------
    figures : dict
        Its year and its money in SI, by quantity name; NaN where there is no answer.
    variations : dict
        The annualized net saving [$/yr] of the best system in each variation that applies.
    swings : dict
        The change in this system's annualized net saving with one input lower, and higher.
    """

    city: str
    fuel: str
    place: Place
    system: Offer
    figures: dict[str, float]
    variations: dict[str, float]
    swings: dict[str, tuple[float, float]]

    @property
    def net_saving(self) -> float:
        return self.figures["annualized_saving"]


@dataclass(frozen=True)
class Comparison:
    """Every city's outcomes, in the table's order."""

    outcomes: tuple[Outcome, ...]
    warnings: tuple[str, ...] = ()

    def ranked(self, fuel: str) -> list[Outcome]:
        """The cities that have this fuel, greatest net saving first."""
        return sorted((o for o in self.outcomes if o.fuel == fuel), key=lambda o: -o.net_saving)

    def viable(self, fuel: str, variation: str = BASE) -> list[str]:
        """The cities where solar pays."""
        return [o.city for o in self.ranked(fuel) if o.variations[variation] > 0]

    def tornado(self, fuel: str) -> dict[str, tuple[float, float]]:
        """Each swing's mean over the cities, widest first."""
        found = self.ranked(fuel)
        means = {
            name: (fmean(o.swings[name][0] for o in found), fmean(o.swings[name][1] for o in found))
            for name in (found[0].swings if found else ())
        }
        return dict(sorted(means.items(), key=lambda item: -abs(item[1][1] - item[1][0])))


def compare_cities(
    design: Design,
    cities: object,
    fuels: object = None,
    *,
    climates: object = None,
    variations: Variations | None = None,
    progress: Callable[[float, str], None] | None = None,
) -> Comparison:
    """Find each city's best water heater, for an electric backup and, where it has a gas price, for gas.

    Parameters
    ----------
    design : Design
        What the cities share: ``hot_water_per_day`` [L/day], the method, the finance and ``system_options``.
    cities, fuels : list of rows or DataFrame
        Tables with headings, of up to 2,000 rows. `cities` needs ``city`` and ``electricity_price`` [$/kWh].
    climates : list of rows or DataFrame, optional
        Monthly tables, one under another with a ``city`` column, for cities that name no site.
    variations : Variations, optional
        The sizes of the other cases that are tried; by default, the study's.
    progress : callable, optional
        Told the share [-] that is done and the city that comes next.

    Returns
    -------
    Comparison
        For each city and fuel, the best system, its year in SI and its annualized net saving [$/yr].

    References
    ----------
    Heinze Fry, Cornell A.E. Res. 84-12 (1984).

    Examples
    --------
    >>> cities = [["city", "electricity_price", "gas_price"], ["Honolulu, HI", 0.42, None]]
    >>> compare_cities(Design(hot_water_per_day=200), cities).viable("electricity")
    ['Honolulu, HI']
    """
    design.require("hot_water_per_day")
    rows = tables.CITIES.records(tables.CITIES.parse(cities, design.units))
    terms = tables.FUEL_TERMS.records(tables.FUEL_TERMS.parse(fuels, design.units))
    _refuse_unused(design, terms)
    _refuse_repeats("cities", [row["city"] for row in rows])
    _refuse_repeats("fuels", [row["backup_fuel"] for row in terms])
    sites = _sites(design, rows, tables.split_climates(climates, [row["city"] for row in rows]))
    outcomes: list[Outcome] = []
    notes: dict[str, list[str]] = {}
    for number, (row, site) in enumerate(zip(rows, sites, strict=True)):
        if progress:
            progress(number / len(rows), row["city"])
        with _naming(row):
            found, warnings = _city(
                site, row, {t["backup_fuel"]: t for t in terms}, variations or Variations()
            )
        outcomes += found
        for warning in warnings:
            notes.setdefault(warning, []).append(row["city"])
    return Comparison(
        tuple(outcomes),
        tuple(
            note if len(where) == len(rows) else f"{_listed(where)}: {note}" for note, where in notes.items()
        ),
    )


def _listed(cities: list[str]) -> str:
    return "; ".join(cities[:3]) + (f" and {len(cities) - 3} more" if len(cities) > 3 else "")


def _refuse_unused(design: Design, terms: list[Values]) -> None:
    """Refuse a shared setting that every city or both fuels would replace."""
    raise_faults(
        InputError(f"{name} is given for all cities; it belongs in the table of cities or of fuels.", name)
        for name in design.given
        if name in _OWN or sum(row.get(name) is not None for row in terms) == len(tables.FUELS)
    )


def _refuse_repeats(table: str, names: list[str]) -> None:
    seen = set()
    for name in names:
        if key(name) in seen:
            raise InputError(f'In {table}, "{name}" has two rows; it must have one.', table)
        seen.add(key(name))


@contextmanager
def _naming(row: Values) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        name = "cities" if error.name in ("site", "latitude", "allowed_systems") else error.name
        raise InputError(f'For "{row["city"]}": {error}', name) from None


def _sites(design: Design, rows: list[Values], climates: Values) -> list[Design]:
    """Each city's design. Every site is looked up first, so that all unknown ones are reported at once."""
    sites, faults = [], []
    for row in rows:
        try:
            with _naming(row):
                sites.append(design.replace_si(**tables.site_settings(row, climates.get(row["city"]))))
                load_climate(sites[-1])
        except InputError as error:
            faults.append(error)
    raise_faults(faults[:MAX_FAULTS])
    return sites


def _city(
    site: Design, row: Values, terms: dict[str, Values], variations: Variations
) -> tuple[list[Outcome], list[str]]:
    candidates = Candidates.at(site)
    outcomes, warnings = [], []
    for fuel in (fuel for fuel in tables.FUELS if row[f"{fuel}_price"] is not None):
        design = site.replace_si(**tables.money_settings(row, fuel, terms.get(fuel, {})))
        cases = variations.changes(design, tables.average_prices(row, fuel, terms.get(fuel, {})))
        nets = dict(
            zip(cases, candidates.net_savings(design, [c.settings for c in cases.values()]), strict=True)
        )
        varied = {name: float(nets[name].max()) + case.extra for name, case in cases.items()}
        best = candidates.pick(int(nets[BASE].argmax()))
        down, up = (_swing(best, design, sign) for sign in (-1, 1))
        moved = {name: (down[name] - varied[BASE], up[name] - varied[BASE]) for name in down}
        place = load_climate(site).place
        outcomes.append(
            Outcome(row["city"], fuel, place, best.offer(0), _figures(best, design), varied, moved)
        )
        warnings += [*design.warnings, *best.results[0].warnings]
    return outcomes, list(dict.fromkeys(warnings))


def _figures(best: Candidates, design: Design) -> dict[str, float]:
    year, flow = best.results[0].annual, best.flow(design)
    return {
        **{name: year[name] for name in ("solar_fraction", "load", "solar", "pump_energy")},
        "conventional_fuel": year["load"] / design.backup_efficiency,
        "fuel_saved": year["solar"] / design.backup_efficiency,
        **{name: figure(name, flow).item() for name in _MONEY},
    }


def _swing(best: Candidates, design: Design, sign: int) -> dict[str, float]:
    draw = design.hot_water_per_day * (1 + sign * HOT_WATER_SWING)
    redrawn = Candidates.at(design.replace_si(hot_water_per_day=draw), [best.offer(0)])
    cases = swings(design, sign)
    nets = best.net_savings(design, list(cases.values()))[:, 0].tolist()
    return {HOT_WATER: redrawn.net_savings(design).item()} | dict(zip(cases, nets, strict=True))
