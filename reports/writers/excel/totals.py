"""Spreadsheet formulas for totals and other summaries. A key that one leaves out is a cell of empty text."""

from math import prod

import numpy as np

from chargebook.engine.evaluation.terms.basic import Apply, Read, Spread, Term
from chargebook.engine.evaluation.terms.linked import Reduce
from chargebook.engine.values import BLANK, GAP, NUMBER, Array, Kind, has_gap
from chargebook.reports.writers.excel.ledger import Cells
from chargebook.reports.writers.excel.steps import Inexpressible, Steps, Texts, fits, mapped, place_among

_BY_RANGES = ("+", "-", "*", "negative")
_MAX_RUN = 25  # operations inside one SUMPRODUCT
_MAX_GROUPED = 100_000  # cells, to set out each group of a percentile
_IF_ANY = "IF(COUNT({values})=0,NA(),%s)"
_IF_ANY_IN_GROUP = "IF(ISNUMBER(AVERAGEIF({links},{key},{values})),%s,NA())"
# SUMIF would pass over a key whose link is blank or mistyped, though it could belong to any group.
_IF_ALL_LINKED = "IF(COUNT({links})=ROWS({links}),%s,NA())"
_IF_CHOSEN_LINKED = 'IF(COUNT({links})+COUNTIF({values},"")-COUNTIFS({links},">0",{values},"")=ROWS({links}),%s,NA())'


def ending_in(term: Term, last: tuple[str, ...]) -> Term:
    """With those dimensions last, so that each run of them is one range of cells."""
    leading = [dim for dim in term.dims if dim not in last]
    trailing = [dim for dim in term.dims if dim in last]
    dims = (*leading, *trailing)
    return term if dims == term.dims else Spread(term, dims)


def _over_no_keys(term: Reduce) -> str:
    if term.reduction.needs_one:
        return "NA()"
    return "FALSE" if term.type.kind is Kind.FLAG else "0"


def _first_places(codes: Array) -> Array:
    _, firsts, kinds = np.unique(codes, return_index=True, return_inverse=True)
    return np.where(np.isfinite(codes), firsts[kinds] + 1, codes)


class Totals(Steps):
    def reduce(self, term: Reduce) -> Texts:
        reduction = term.reduction
        body = ending_in(term.body, term.over)
        if not prod(self.frame.shape(body)):
            return np.full((1,) * len(term.dims), _over_no_keys(term), object)
        if reduction.summarise:
            return self.summarise(term, body)
        is_plain = term.where is None and not reduction.counts and body.type.kind is not Kind.FLAG
        if is_plain and reduction.sigma and not term.dims and isinstance(body, Apply):
            inner = self.by_ranges(body) or ""
            if ":" in inner and fits(product := np.array(f"SUMPRODUCT{inner}", object)):
                return product
        if term.type.kind is Kind.CATEGORY:
            return self.only_name(term, body)
        cells = self.cells(body) if is_plain else self.chosen(term, body)
        texts = self.combined(term, cells)
        return mapped("({}=1)".format, texts) if reduction.agrees and term.type.kind is Kind.FLAG else texts

    def by_ranges(self, term: Term) -> str | None:
        """Plain arithmetic on whole columns, as SUMPRODUCT takes it."""
        if isinstance(term, Spread) and not term.args[0].dims:
            return str(self.part(term.args[0]).item())
        if isinstance(term, Apply) and term.function.name in _BY_RANGES and term.function.excel:
            if term.run_length > _MAX_RUN or term.function.evaluate is term.function.across_units:
                return None
            parts = [self.by_ranges(arg) for arg in term.args]
            return term.function.excel(*parts) if all(parts) else None
        source = self.plain_read(term)
        return source and source.whole(self.here)

    def only_name(self, term: Reduce, body: Term) -> Texts:
        """MIN and MAX take no text, so each name is counted as the first place at which it stands."""
        names = self.cells(body) if term.where is None else self.chosen(term, body)
        ranges = names.runs(self.here, len(term.over))
        codes = self.frame.whole(body)
        if term.where is not None:
            tests = self.frame.whole(ending_in(term.where, term.over))
            codes = np.where(tests == 0, BLANK, codes * tests)
        places = np.array([_first_places(run) for run in codes.reshape(ranges.size, -1)]).reshape(codes.shape)
        within = ranges.reshape(ranges.shape + (1,) * len(term.over))
        texts = mapped(
            lambda name, run: f'IF({name}="","",{place_among(name, run)})', names.addresses(self.here), within
        )
        cells = self.set_aside(body, f"the first place of {body.span.text}", texts, places, NUMBER)
        if term.link is not None:
            ranges = np.expand_dims(ranges, term.body.dims.index(term.over[0]))
        return mapped("INDEX({},{})".format, ranges, self.combined(term, cells))

    def combined(self, term: Reduce, cells: Cells) -> Texts:
        reduction = term.reduction
        ranges = cells.runs(self.here, len(term.over))
        needs_guard = reduction.needs_one and not reduction.averages
        if term.link is None:
            pattern = _IF_ANY % reduction.excel if needs_guard and term.where else reduction.excel
            return mapped(lambda values: pattern.format(values=values), ranges)
        links = self.link_cells(term.link)
        pattern = _IF_ANY_IN_GROUP % reduction.excel_grouped if needs_guard else reduction.excel_grouped
        pattern = (_IF_ALL_LINKED if term.where is None else _IF_CHOSEN_LINKED) % pattern
        keys = np.arange(1, self.frame.size(term.link.type.target) + 1)
        texts = mapped(lambda values, key: pattern.format(values=values, links=links, key=key), ranges[..., None], keys)
        return np.moveaxis(texts, -1, term.body.dims.index(term.over[0]))

    def summarise(self, term: Reduce, body: Term) -> Texts:
        cells = self.cells(body) if term.where is None else self.chosen(term, body)
        if term.link is None:
            ranges = cells.runs(self.here, len(term.over))
        else:
            ranges = self.in_groups(term, term.link, body, cells).runs(self.here)
            ranges = np.moveaxis(ranges, -1, term.body.dims.index(term.over[0]))
        shares = self.part(term.share) if term.share else ""
        return mapped(lambda values, share: term.reduction.excel.format(values=values, share=share), ranges, shares)

    def in_groups(self, term: Reduce, link: Term, body: Term, cells: Cells) -> Cells:
        """The values once for each group, with other groups' as empty text, as Excel has no PERCENTILEIF."""
        groups = np.arange(1, self.frame.size(link.type.target) + 1)[:, None]
        if link.type.target in body.dims or len(groups) * prod(cells.shape) > _MAX_GROUPED:
            raise Inexpressible
        grouped = Spread(body, (*body.dims[:-1], link.type.target, body.dims[-1]))
        pattern = 'IF({0}={1},{2},"")' if term.where is None else 'IF(ISTEXT({2}),"",IF({0}={1},{2},""))'
        texts = mapped(pattern.format, self.part(link), groups, cells.addresses(self.here)[..., None, :])
        links = self.frame.whole(link)
        values = np.where(np.isnan(links), GAP, np.where(links == groups - 1, self.frame.whole(grouped), BLANK))
        if term.where is not None:
            tests = self.frame.whole(ending_in(term.where, term.over))[..., None, :]
            values = np.where(tests == 0, BLANK, np.where(values == BLANK, BLANK, values * tests))
        return self.set_aside(grouped, f"{body.span.text}, in its group", texts, values, body.type)

    def link_cells(self, link: Term) -> str:
        """An optional link is read as it stands, as its blanks match no key."""
        source = self.inputs[link.slot] if isinstance(link, Read) else None
        return (source if isinstance(source, Cells) else self.cells(link)).whole(self.here)

    def chosen(self, term: Reduce, body: Term) -> Cells:
        """What an aggregate works on, as numbers unless it is a category."""
        where = term.where and ending_in(term.where, term.over)
        texts = self.part(body)
        values = self.frame.whole(body)
        label = body.span.text
        if term.reduction.counts:
            is_known = self.plain_read(body) and body.type.kind is Kind.CATEGORY and not has_gap(values)
            texts = np.array("1", object) if is_known else mapped("IF(ISERROR({}),NA(),1)".format, texts)
            values = values * 0 + 1
        elif body.type.kind is Kind.FLAG:
            texts = mapped("IF({},1,0)".format, texts)
        if where is not None:
            texts = mapped('IF({},{},"")'.format, self.part(where), texts)
            tests = self.frame.whole(where)
            values = np.where(tests == 0, BLANK, values * tests)
            label = f"{label} where {where.span.text}"
        type_ = NUMBER if term.reduction.counts or body.type.kind is Kind.FLAG else body.type
        return self.set_aside(body, label, texts, values, type_)
