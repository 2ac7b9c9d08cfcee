"""The rows of Annex 2 and Annex 6, and which of them are one site's."""

import re
from collections.abc import Callable, Sequence
from itertools import takewhile
from typing import NamedTuple

from chargebook.common.faults import refuse, some
from chargebook.engine.errors import suggest
from chargebook.engine.values import fold
from chargebook.scenarios.importers.published_files import Line, Spot, find_header

DIRECTIONS = ("import", "export")
# For each rate, the words of its heading and its unit.
ELEMENTS = {
    "fixed_rate": ("fixed", "p/day"),
    "super_red_rate": ("super.?red", "p/kWh"),
    "capacity_rate": ("capacity", "p/kVA/day"),
    "exceeded_rate": ("exce(eded|ss)", "p/kVA/day"),
}
_RATES = {f"{way} {name}": rf"^{way}\W+{words}" for way in DIRECTIONS for name, (words, _) in ELEMENTS.items()}
_NAME = r"^(site |tariff )?name$"
_METERS = "mpan|msid"
_NO_CHARGE = ("", "-", "–", "—")


class Row(NamedTuple):
    """A site's line in one annex."""

    line: Line
    header: Line
    columns: dict[str, int]

    @property
    def name(self) -> str:
        return self.line(self.columns["name"]).text

    @property
    def place(self) -> str:
        return self.line(self.columns["name"]).place

    @property
    def start(self) -> Spot | None:
        """The cell that says when it takes effect."""
        return next(iter(self._under("effective|date")), None)

    @property
    def identifiers(self) -> set[str]:
        """Whatever a user might name it by."""
        before = min(self.columns.values())
        spots = [spot for spot in self.line.spots if spot.column < before] + self._under(f"identifier|llfc|{_METERS}")
        texts = [spot.text for spot in spots if spot != self.start]
        return {fold(part) for text in texts for part in (text, *re.split(r"[;,\s]+", text))}

    @property
    def unique_identifiers(self) -> set[str]:
        texts = [spot.text for spot in self._under("unique identifier") if spot.text not in _NO_CHARGE]
        return {fold(text) for text in texts if not re.match("(?i)edcm (im|ex)port", text)}

    def meters(self, way: str = "") -> set[str]:
        """Its MPANs and MSIDs."""
        spots = self._under(f"^{way}.*({_METERS})")
        return {number for spot in spots for number in re.findall("[0-9]{4,}", spot.text)}

    def cells(self, way: str) -> list[Spot]:
        return [self.line(self.columns[f"{way} {element}"]) for element in ELEMENTS]

    def has_rates(self, *ways: str) -> bool:
        return any(spot.text not in _NO_CHARGE for way in ways or DIRECTIONS for spot in self.cells(way))

    def rates(self, way: str) -> list[float]:
        return [
            0 if spot.text in _NO_CHARGE else spot.number(unit, self.header(spot.column).text)
            for spot, (_, unit) in zip(self.cells(way), ELEMENTS.values(), strict=True)
        ]

    def source(self, way: str) -> str:
        first, *others = (spot.address for spot in self.cells(way))
        return ", ".join([first, *(address.rpartition("!")[2] for address in others)])

    def _under(self, heading: str) -> list[Spot]:
        return [self.line(spot.column) for spot in self.header.spots_with(heading) if self.line(spot.column).text]


class Site(NamedTuple):
    listed: Row | None  # in Annex 2
    revisions: list[Row]  # in Annex 6

    @property
    def rows(self) -> list[Row]:
        return [self.listed, *self.revisions] if self.listed else self.revisions


def read_annex(lines: Sequence[Line], file: str) -> tuple[Sequence[Line], list[Row]]:
    """The lines above the tariffs, and the rows of sites."""
    columns, _ = find_header([lines], file, {"name": _NAME, **_RATES})

    def heads_rates(line: Line) -> bool:
        return all(line(columns[name]).has(pattern) for name, pattern in _RATES.items())

    top = list(takewhile(lambda line: not heads_rates(line), lines))
    header, rows = lines[len(top)], []
    is_in_tariffs = True  # Annex 6 goes on to a table of line loss factors, in the same columns
    for line in lines[len(top) + 1 :]:
        row = Row(line, header, columns)
        if line(columns["name"]).has(_NAME) or line(columns["import fixed_rate"]).has(r"\bllf\b"):
            is_in_tariffs = heads_rates(line)
        elif is_in_tariffs and _is_site(row):
            rows.append(row)
    return top, rows


def _is_site(row: Row) -> bool:
    """Not a note, a spare line of the form, or a line that is filled with one mark."""
    return bool(row.name or row.meters() or row.has_rates()) and (
        len({spot.text for spot in row.line.spots}) > 1 or row.line.spots == [row.line(row.columns["name"])]
    )


def gather_sites(annex2: Sequence[Row], annex6: Sequence[Row]) -> list[Site]:
    sites = [Site(row, []) for row in annex2]
    # The sites that have each meter, name and identifier, by their positions.
    index: dict[tuple[str, str], set[int]] = {}

    def remember(row: Row, position: int) -> None:
        for mark in _marks(row):
            index.setdefault(mark, set()).add(position)

    for position, row in enumerate(annex2):
        remember(row, position)
    for row in annex6:
        alike = _alike(row, index, sites)
        if not alike:
            alike = {len(sites)}
            sites.append(Site(None, []))
        for position in alike:
            sites[position].revisions.append(row)
            remember(row, position)
    return sites


def _marks(row: Row) -> list[tuple[str, str]]:
    marks = [("meter", meter) for meter in row.meters()] + [("identifier", text) for text in row.unique_identifiers]
    return [*marks, ("name", fold(row.name))] if row.name else marks


def _alike(row: Row, index: dict[tuple[str, str], set[int]], sites: Sequence[Site]) -> set[int]:
    """The sites that a row of Annex 6 revises. Each kind of mark narrows what the surer ones leave."""
    found: set[int] = set()
    for kind in ("meter", "name", "identifier"):
        sharing = {position for mark in _marks(row) if mark[0] == kind for position in index.get(mark, ())}
        if not found and row.meters():
            # With other meters it is another site, unless it has the name of just one.
            unmetered = {position for position in sharing if not any(old.meters() for old in sites[position].rows)}
            sharing = sharing if kind == "meter" or (kind == "name" and len(sharing) == 1) else unmetered
        found = (found & sharing or found) if found else sharing
    return found


def find_site(sites: Sequence[Site], wanted: str | None, file: str) -> Site:
    """By its name or, failing that, by an identifier, tariff id or MPAN."""
    if not sites:
        mend = (
            "Use the distributor's own copy, with its tariffs filled in. If they are formulas, save it in Excel first."
        )
        raise refuse(file, "Annex 2 lists no sites", mend)
    known = list(dict.fromkeys(row.name for site in sites for row in site.rows if row.name))
    if not known:
        known = sorted({meter for site in sites for row in site.rows for meter in row.meters()})
    if wanted is None or not fold(wanted):
        raise refuse(file, "no site is named", f"Add --site and one of {some(known)}.")

    def sites_where(fits: Callable[[Row], bool]) -> list[Site]:
        return [site for site in sites if any(map(fits, site.rows))]

    found = sites_where(lambda row: fold(row.name) == fold(wanted))
    found = found or sites_where(lambda row: fold(wanted) in row.identifiers)
    if not found:
        partial = some(name for name in known if fold(wanted) in fold(name))
        mend = suggest(wanted, known) or f"The sites include {partial or some(known)}."
        raise refuse(file, f"there is no site '{wanted}'", mend)
    if len(found) > 1:
        rows = some(_describe(site) for site in found)
        raise refuse(file, f"'{wanted}' fits more than one site: {rows}", "Name it by its identifier or an MPAN.")
    return found[0]


def _describe(site: Site) -> str:
    row = site.rows[0]
    label = next((spot.text for spot in row.line.spots if spot != row.start), "")
    return f"row {row.line.number}{'' if site.listed else ' of Annex 6'} ({label})"
