"""Checks a formula's names, units and dimensions, and turns it into terms that can be evaluated."""

from collections.abc import Mapping, Sequence

from chargebook.engine.errors import FormulaError, Span, suggest
from chargebook.engine.evaluation.alignment import describe_dims, follow
from chargebook.engine.evaluation.links import Links
from chargebook.engine.evaluation.other_years import Totalled, YearCompiler
from chargebook.engine.evaluation.plans import Answers, Need, Plan
from chargebook.engine.evaluation.scopes import matched_names
from chargebook.engine.evaluation.shares import with_share
from chargebook.engine.evaluation.terms.basic import PAIRED, Apply, Constant, IsBlank, Read, Spread, Term
from chargebook.engine.evaluation.terms.linked import Match, Pair, Reduce, Regroup
from chargebook.engine.evaluation.terms.solvers import Along, Kernel, Root
from chargebook.engine.functions import AGGREGATES, FUNCTIONS, Mismatch
from chargebook.engine.functions.base import alike, require
from chargebook.engine.language.tokens import category
from chargebook.engine.symbols import FIRST_YEAR, THIS_YEAR, Symbol
from chargebook.engine.tree import Aggregate, Call, Expr, Index, Literal, Lookup, Name, unchained
from chargebook.engine.values import BLANK, FLAG, GAP, NUMBER, YEAR, Kind, Type, fold

__all__ = ["Need", "Plan", "compile_formula", "describe_dims"]


def compile_formula(
    formula: Expr, symbol: Symbol, symbols: Mapping[str, Symbol], links: Links, answers: Answers | None = None
) -> Plan:
    """`symbols` includes one for each dimension, whose values are its keys."""
    compiler = _Compiler(symbol, symbols, links)
    compiler.answers = answers or {}
    if formula is symbol.opening:
        compiler.reader = ""
        compiler.year = compiler.apart().year_of_run(Name(formula.span, FIRST_YEAR), -1)
    term = compiler.term(formula)
    if symbol.type.kind is Kind.LINK and term.type.kind is Kind.CATEGORY:
        term = Match(term, compiler.read(Name(formula.span, symbol.type.target)))
    if not links.covers(symbol.dims, term.dims):
        message = f"is {describe_dims(symbol.dims)}, but its formula gives {describe_dims(term.dims)}"
        mend = f"Total it with sum(…), or declare 'per: {', '.join(term.dims)}'."
        raise FormulaError(message, formula.span, mend)
    try:
        alike("is declared as {}, but its formula gives {}", (symbol.type, term.type))
    except Mismatch as fault:
        mend = fault.mend if term.type == NUMBER else "Mend the formula, or the symbol's unit or type."
        raise FormulaError(fault.message, formula.span, mend) from None
    term = compiler.aligner.align(_convert(term, symbol.type), symbol.dims)
    plan = Plan(formula, term, compiler.needs, compiler.aligner.doubts)
    plan.questions = compiler.questions
    return plan


def _convert(term: Term, wanted: Type) -> Term:
    if term.type.any_unit or term.type.unit.scale == wanted.unit.scale:
        return term
    factor = term.type.unit.factor_to(wanted.unit)
    for operator, number in (("*", factor.numerator), ("/", factor.denominator)):
        if number != 1:
            if number > 10**200:
                raise FormulaError("has units too far apart to convert", term.span, "Give parts symbols of their own.")
            scale: Term = Constant(term.span, NUMBER, float(number))
            scale = Spread(scale, term.dims) if term.dims else scale
            term = Apply(term.span, wanted, FUNCTIONS[operator], (term, scale))
    return term


def _typed(name: str, args: Sequence[Term]) -> tuple[Type, list[Term]]:
    """The type of a function's result, and its arguments in the units that it wants."""
    rule = FUNCTIONS[name].rule
    assert rule is not None
    try:
        result, wanted = rule(*(arg.type for arg in args))
    except Mismatch as fault:
        culprit = args[fault.position]
        raise FormulaError(fault.message, culprit.span, fault.mend, str(culprit.type)) from None
    return result, [_convert(arg, type_) for arg, type_ in zip(args, wanted, strict=True)]


class _Compiler(YearCompiler):
    def __init__(self, symbol: Symbol, symbols: Mapping[str, Symbol], links: Links) -> None:
        super().__init__(symbol, symbols, links)
        self.unknown: dict[str, Term] = {}  # inside a root

    def term(self, expr: Expr) -> Term:
        match expr:
            case Literal():
                return Constant(expr.span, expr.type, expr.value)
            case Name():
                return self.unknown.get(expr.name) or self.read(expr)
            case Index():
                return self.index(expr)
            case Aggregate():
                total = self.aggregate(expr)
                return with_share(total, self.share(expr.share), self.aligner) if expr.share else total
            case Lookup():
                return self.lookup(expr)
            case Call():
                return self.call(expr)

    def find(self, name: Name) -> Symbol:
        if name.name in (THIS_YEAR, FIRST_YEAR):
            return Symbol(name.name, YEAR)
        if name.name not in self.symbols:
            mend = suggest(name.name, self.symbols) or "Define it under a clause's 'defines'."
            if any(name.name in symbol.type.options for symbol in self.symbols.values()):
                mend = f'Put a category between quotes: "{name.name}".'
            raise FormulaError(f"uses {name.name}, which is not defined", name.span, mend)
        return self.symbols[name.name]

    def slot(self, need: Need) -> int:
        if need not in self.needs:
            self.needs.append(need)
        return self.needs.index(need)

    def read(self, name: Name, year: Plan | None = None) -> Term:
        symbol = self.find(name)
        return Read(name.span, symbol.type, symbol.dims, self.slot(self.need(symbol, year)), symbol.if_empty == BLANK)

    def index(self, expr: Index) -> Term:
        apart = self.apart()
        at = apart.term(expr.at)
        if at.type.kind is Kind.YEAR:
            year = apart.year_plan(expr.at, at)
            return self.in_year_of_each_key(expr) if at.dims else self.read(expr.base, year)
        base = self.read(expr.base)
        if at.type.kind is not Kind.LINK or len(at.dims) != 1 or at.type.target not in base.dims:
            mend = "Write a year, as in [2016/17] or [year - 1], or a link into one of the symbol's dimensions."
            raise FormulaError(f"looks up {expr.base.name} by {at.type}", expr.at.span, mend)
        return follow(base, self.term(expr.at))

    def arguments(self, expr: Call) -> list[Term]:
        function, args = FUNCTIONS[expr.function], []
        for position, arg in enumerate(expr.args):
            choices = [] if function.across_keys or function.places else self.choices
            if function.name == "if" and position:
                choices = [*choices, (expr.args[0], position == 1)]
            with self.choosing(choices):
                args.append(self.term(arg))
        return args

    def call(self, expr: Call) -> Term:
        first, operations = unchained(expr)
        if operations:
            term = self.term(first)
            for operation in operations:
                term = self.apply(operation.function, operation.span, [term, self.term(operation.args[1])])
            return term
        function = FUNCTIONS.get(expr.function)
        if function is None:
            span = expr.span._replace(end=expr.span.start + len(expr.function))
            from chargebook.engine.language.unknown_functions import unknown_function

            mend = unknown_function(expr.function, is_symbol=span.text in self.symbols)
            raise FormulaError(f"calls {span.text}, which is not a function", span, mend)
        fewest, most = function.arity
        if not fewest <= len(expr.args) <= most:
            wanted = str(fewest) if fewest == most else f"{fewest} to {most}"
            message = f"gives {expr.function} {len(expr.args)} figures, where it takes {wanted}"
            raise FormulaError(message, expr.span, "Check the commas and brackets.")
        if function.expand:
            return self.term(function.expand(expr))
        if function.name == "is_blank":
            return self.is_blank(expr.args[0])
        if function.name == "root":
            return self.root(expr)
        args = self.arguments(expr)
        if function.across_keys:
            return self.along(expr, args)
        if function.places:
            return self.kernel(expr, args)
        if not function.tests:
            return self.apply(expr.function, expr.span, args)
        test = self.apply(expr.function, expr.span, self.as_categories(expr.args, args))
        for arg, term in zip(expr.args, args, strict=True):
            if isinstance(arg, Name) and isinstance(term, Read) and term.optional:
                test = self.apply("and", expr.span, [self.apply("not", arg.span, [self.is_blank(arg)]), test])
        return test

    def is_blank(self, expr: Expr) -> Term:
        if not isinstance(expr, Name):
            raise FormulaError("asks whether a calculation is blank", expr.span, "Name an optional input.")
        return IsBlank(expr.span, FLAG, self.find(expr).dims, self.slot(self.need(self.find(expr))))

    def as_categories(self, exprs: Sequence[Expr], terms: list[Term]) -> list[Term]:
        """Beside a category, a bare number is a key such as zone 1, and a name must be one of the options."""
        categories = (term for term in terms if term.type.kind is Kind.CATEGORY)
        lead = next((term for term in categories if not isinstance(term, Constant)), None)
        if lead is None:
            return terms
        terms, options = list(terms), lead.type.options
        for position, expr in enumerate(exprs):
            if isinstance(expr, Literal) and expr.type.unit.is_plain:
                if options and fold(expr.text) not in map(fold, options):
                    mend = suggest(expr.text, options) or f"Choose from {', '.join(options)}."
                    raise FormulaError(f"has {expr.text}, which is not a {lead.span.text}", expr.span, mend)
                terms[position] = self.term(category(expr.text, expr.span))
        return terms

    def apply(self, name: str, span: Span, args: Sequence[Term]) -> Term:
        result, converted = _typed(name, args)
        function = FUNCTIONS[name]
        if function.exactly and args[0].type.kind is not Kind.NUMBER:
            function = function._replace(evaluate=function.exactly)
        elif function.across_units and converted != list(args):
            function = function._replace(evaluate=function.across_units)
        return Apply(span, result, function, self.aligner.together(converted))

    def along(self, expr: Call, args: Sequence[Term]) -> Term:
        result, converted = _typed(expr.function, args)
        if expr.over:
            over = Read(expr.span, NUMBER, self.find(expr.over).dims, 0)
            dims = self.aligner.together([*converted, over], over.dims)[0].dims
            last = expr.over.name
        else:
            dims = self.aligner.together(converted)[0].dims
            last = dims[0] if len(dims) == 1 else ""
        if last not in dims:
            mend = "End with 'over' and the dimension to look along."
            raise FormulaError(f"gives {expr.function} {describe_dims(dims)}", expr.span, mend)
        dims = (*(dim for dim in dims if dim != last), last)
        function = FUNCTIONS[expr.function]
        parts = Along(expr.span, result, function, [self.aligner.align(arg, dims) for arg in converted])
        if function.totals:
            return Reduce(expr.span, result, AGGREGATES["sum"], parts, None, (last,))
        return parts

    def root(self, expr: Call) -> Term:
        body, unknown, *ends = expr.args
        if not isinstance(unknown, Name) or unknown.name in self.symbols or self.unknown:
            mend = "Write root(formula, x, lowest, highest), not nested."
            raise FormulaError("needs a new name for its unknown", unknown.span, mend)
        dims = self.symbol.dims
        type_, limits = _typed("root", [self.term(end) for end in ends])
        self.unknown = {unknown.name: Read(unknown.span, type_, dims, -1)}
        parts = [self.term(body)]
        for limit in limits:
            zero = Constant(limit.span, type_, 0.0)
            parts.append(self.apply("+", limit.span, [zero, limit]))
        self.unknown = {}
        if parts[0].type.kind is not Kind.NUMBER or not all(self.links.covers(dims, part.dims) for part in parts):
            message = f"needs a number, and {describe_dims(dims)}, under root"
            raise FormulaError(message, expr.span, "Subtract one side from the other.")
        return Root(expr.span, *(self.aligner.align(part, dims) for part in parts))

    def kernel(self, expr: Call, args: Sequence[Term]) -> Term:
        function = FUNCTIONS[expr.function]
        result, converted = _typed(expr.function, args)
        lead = args[function.places.index("l")]
        nodes = (lead.type.target,)
        dims_at = {"l": lead.dims, "b": lead.dims, "n": nodes, "N": lead.dims, "-": ()}
        for position, (arg, place) in enumerate(zip(converted, function.places, strict=False)):
            if place == "l":
                is_link = arg.type.kind is Kind.LINK and len(arg.dims) == 1
                if not isinstance(arg, Read) or not is_link or arg.type != lead.type:
                    raise FormulaError(f"has {arg.type} where a link was expected", arg.span, "Name the link itself.")
                if "N" in function.places:
                    if arg.dims != nodes:
                        raise FormulaError("needs a link into its own dimension", arg.span, "Name another link.")
                    converted[position] = Read(arg.span, arg.type, arg.dims, arg.slot)  # a blank is the end of the line
            if not self.links.covers(dims_at[place], arg.dims):
                message = f"has {describe_dims(arg.dims)} where {describe_dims(dims_at[place])} was expected"
                raise FormulaError(message, arg.span, "Check the order of the figures.")
        aligned = [
            self.aligner.align(arg, dims_at[place]) for arg, place in zip(converted, function.places, strict=False)
        ]
        return Kernel(expr.span, result, function, aligned, dims_at[function.places[-1]][0])

    def lookup(self, expr: Lookup) -> Term:
        tests = [self.call(Call(expr.span, "in", (expr.key, *row.matches))) for row in expr.rows if row.matches]
        results = [self.term(row.result) for row in expr.rows]
        if len(tests) == len(results):
            results.append(Constant(expr.span, results[0].type, GAP, f"has no row for this {expr.key.span.text}"))
        term = results.pop()
        for test, result in zip(reversed(tests), reversed(results), strict=True):
            term = self.apply("if", expr.span, (test, result, term))
        return term

    def aggregate(self, expr: Aggregate) -> Term:
        reduction = AGGREGATES[expr.function]
        body, where, over, link = self.over_years(expr, *expr.years) if expr.years else self.totalled(expr)
        if not over:
            message = f"takes {expr.function}(…) of {describe_dims(body.dims)}, which leaves nothing to combine"
            raise FormulaError(message, expr.span, f"Leave out {expr.function}, or check what it is taken of.")
        total = Reduce(expr.span, reduction.rule(body.type), reduction, body, where, over, link)
        if not expr.and_by:
            return total
        unpaired: list[str] = []
        for dim in total.dims:
            unpaired += dim.split(PAIRED)
        return Regroup(total, tuple(unpaired))

    def totalled(self, expr: Aggregate) -> Totalled:
        body, where = self.body_and_condition(expr)
        if expr.is_over_years_alone:
            return Totalled(body, where, (), None)
        over, link = self.scope(expr, body)
        self.doubt_lost_keys(expr, [dim for dim in body.dims if dim not in over])
        if expr.and_by:
            _, second = self.scope(expr._replace(by=expr.and_by), body)
            if link is None or second is None or link.dims != second.dims:
                message = "groups by two dimensions that one dimension does not link to"
                raise FormulaError(message, expr.span, "Use two totals.")
            link = Pair(link, second)
        return Totalled(body, where, over, link)

    def share(self, expr: Expr) -> Term:
        share = self.term(expr)
        is_plain = share.type.kind is Kind.NUMBER and (
            share.type.any_unit or share.type.unit.measures_same_as(NUMBER.unit)
        )
        if not is_plain or (isinstance(share, Constant) and share.value * float(share.type.unit.scale) > 1):
            message = f"has {expr.span.text} where a share from 0% to 100% was expected"
            raise FormulaError(message, expr.span, "Write it as in percentile(x, 97.5%).")
        return _convert(share, NUMBER)

    def doubt_lost_keys(self, expr: Aggregate, kept: Sequence[str]) -> None:
        """As in sum(x where plant_type = fuel) for each fuel, which is one total for all fuels."""
        lost = [dim for dim in self.aligner.scope.left_open_by(expr) if dim not in kept]
        for dim, name in matched_names(expr).items() if lost else ():
            if dim in lost:
                message = f"has one {expr.function}(…) for every {dim}, so {dim} in it is not the one being calculated"
                mend = f"Use 'over' and the dimension to combine, which keeps each {dim} apart, or 'by {dim}'."
                self.aligner.doubts.append(FormulaError(message, name.span, mend))

    def body_and_condition(self, expr: Aggregate) -> tuple[Term, Term | None]:
        """What an aggregate is taken of, and its 'where', on the same dimensions."""
        outer = self.aligner.scope
        over = self.find(expr.over).dims if expr.over else ()
        if not expr.is_over_years_alone:
            self.aligner.scope = outer.inside(expr, over, self.symbols, self.links)
        with self.choosing([(expr.where, True)] if expr.where else []):
            parts = [self.term(expr.body)]
        with self.choosing([]):
            parts += [self.term(expr.where)] if expr.where else []
        for position, part in enumerate(parts):
            try:
                if position == 0:
                    AGGREGATES[expr.function].rule(part.type)
                else:
                    require(Kind.FLAG, part.type)
            except Mismatch as fault:
                raise FormulaError(fault.message, part.span, fault.mend, str(part.type)) from None
        body, *conditions = self.aligner.together(parts)
        self.aligner.scope = outer
        return body, conditions[0] if conditions else None

    def scope(self, expr: Aggregate, body: Term) -> tuple[tuple[str, ...], Term | None]:
        """The dimensions that an aggregate removes, and the link along which it groups them."""
        name = expr.by or expr.over
        if name is None:
            return body.dims, None
        if name.name in body.dims:
            if name is expr.over:
                return tuple(dim for dim in body.dims if dim == name.name), None
            return tuple(dim for dim in body.dims if dim != name.name), None
        if expr.by:
            named = self.find(name)
            if named.type.kind is Kind.LINK and len(named.dims) == 1 and named.dims[0] in body.dims:
                return named.dims, self.read(name)
            if link := self.aligner.link(body.dims, name.name, name.span):
                return link.dims, link
        message = f"takes {expr.function}(…) {'by' if expr.by else 'over'} {name.name} of {describe_dims(body.dims)}"
        raise FormulaError(message, name.span, "Name one of its dimensions or, after 'by', one that it links to.")
