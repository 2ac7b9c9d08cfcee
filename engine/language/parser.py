"""Parses a formula to a tree. Nothing in a formula is ever run as code."""

from chargebook.engine.errors import FormulaError, Span
from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.engine.language.tokens import Token, category, tokenise
from chargebook.engine.language.unamended import UNAMENDED, unamended_name
from chargebook.engine.maths import Precedence
from chargebook.engine.tree import Aggregate, Call, Expr, Index, Literal, Name, terms_of

MAX_DEPTH = 60
MAX_LENGTH = 10_000
_INFIX = frozenset({"or", "and", "=", "<>", "<", "<=", ">", ">=", "in", "+", "-", "*", "/", "^"})


def parse(source: str) -> Expr:
    if len(source) > MAX_LENGTH:
        raise _too_big(f"is longer than {MAX_LENGTH:,} characters", source)
    parser = _Parser(source)
    tree = parser.expression()
    parser.expect("end", "an operator or the end of the formula")
    level, depth = [tree], 0
    while level and depth <= MAX_DEPTH:
        level, depth = [child for node in level for child in terms_of(node)], depth + 1
    if depth > MAX_DEPTH:
        raise _too_big(f"is nested more than {MAX_DEPTH} deep", source)
    return tree


def _too_big(message: str, source: str) -> FormulaError:
    return FormulaError(message, Span(source, 0, 1), "Give parts of it symbols of their own.")


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        self.tokens = list(tokenise(source))
        self.position = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def accept(self, word: str) -> bool:
        found = self.next.word == word
        self.position += found
        return found

    def expect(self, word: str, wanted: str = "") -> Token:
        token = self.next
        if not self.accept(word):
            raise self.unexpected(wanted or f"'{word}'")
        return token

    def unexpected(self, wanted: str) -> FormulaError:
        token = self.next
        if token.word == "end":
            return FormulaError(f"ends where {wanted} was expected", token.span, "Complete the formula.")
        mend = "Look for a missing operator, comma or bracket."
        if self.position and self.tokens[self.position - 1].word == "literal" and token.word == "name":
            mend = "Check the spelling of the unit, or write * to multiply."
        elif not self.position and token.word == "=":
            mend = "Leave out the opening '='."
        return FormulaError(f"has '{token.span.text}' where {wanted} was expected", token.span, mend)

    def since(self, start: Token) -> Span:
        return Span(self.source, start.span.start, self.tokens[self.position - 1].span.end)

    def expression(self, above: int = Precedence.CONDITION) -> Expr:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise _too_big(f"is nested more than {MAX_DEPTH} deep", self.source)
        start = self.next
        left = self.operand()
        while (word := self.next.word) in _INFIX and (precedence := FUNCTIONS[word].precedence) > above:
            self.position += 1
            right = self.options() if word == "in" else [self.expression(precedence - (word == "^"))]
            left = Call(self.since(start), word, (left, *right))
        self.depth -= 1
        return left

    def operand(self) -> Expr:
        start = self.next
        if start.literal is not None:
            self.position += 1
            return start.literal
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if self.accept("if"):
            condition = self.expression()
            self.expect("then")
            chosen = self.expression()
            self.expect("else")
            args = (condition, chosen, self.expression())
            return Call(self.since(start), "if", args)
        for word, function in (("not", "not"), ("-", "negative")):
            if self.accept(word):
                operand = self.expression(FUNCTIONS[function].precedence)
                return Call(self.since(start), function, (operand,))
        name = self.name("a figure or a symbol")
        if self.accept("("):
            if name.name.lower() != UNAMENDED:
                return self.call(start, name.name.lower())
            earlier = self.unamended(start)
            if isinstance(earlier, Index):
                return earlier
            name = earlier
        if self.accept("["):
            at = self.expression()
            self.expect("]")
            return Index(self.since(start), name, at)
        return name

    def unamended(self, start: Token) -> Name | Index:
        """A name of its own, to which the rules that hold the formula give a meaning."""
        inner = self.expression()
        symbol = inner.base if isinstance(inner, Index) else inner
        if not isinstance(symbol, Name) or "(" in symbol.name or not self.accept(")"):
            mend = "Put each symbol in its own, as in unamended(X) + unamended(Y)."
            raise FormulaError("gives unamended something other than one symbol", self.since(start), mend)
        name = Name(self.since(start), unamended_name(symbol.name))
        return inner._replace(span=name.span, base=name) if isinstance(inner, Index) else name

    def name(self, wanted: str) -> Name:
        span = self.expect("name", wanted).span
        return Name(span, span.text)

    def call(self, start: Token, function: str) -> Expr:
        args = [self.expression()]
        if function in AGGREGATES and not (self.next.word == "," and function in FUNCTIONS):
            takes_share = AGGREGATES[function].takes_share
            share = self.expression() if takes_share and self.accept(",") else None
            by = self.name("a dimension or a link") if self.accept("by") else None
            and_by = self.name("a second dimension") if by and self.accept("and") else None
            over, years = self.extent(is_grouped=by is not None)
            where = self.expression() if self.accept("where") else None
            if takes_share and share is None:
                share = self.share(start)
                where = self.expression() if where is None and self.accept("where") else where
            self.expect(")", "'by', 'over', 'where' or ')'")
            return Aggregate(self.since(start), function, args[0], by, over, where, and_by, share=share, years=years)
        while self.accept(","):
            args.append(self.expression())
        looks_along = function in FUNCTIONS and FUNCTIONS[function].across_keys
        over = self.name("a dimension") if looks_along and self.accept("over") else None
        self.expect(")", "',' or ')'")
        return Call(self.since(start), function, tuple(args), over)

    def share(self, start: Token) -> Expr:
        if self.next.word == ")":
            raise FormulaError("gives percentile no share", self.since(start), "Write it as percentile(x, 97.5%).")
        self.expect(",", "a comma and the share")
        return self.expression()

    def extent(self, is_grouped: bool) -> tuple[Name | None, tuple[Expr, Expr] | None]:
        """What follows 'over': a dimension, a run of years, or both in either order."""
        if not self.accept("over"):
            return None, None
        if is_grouped:
            return None, self.run_of_years()
        if self.starts_run():
            years = self.run_of_years()
            return self.name("a dimension") if self.accept("and") else None, years
        over = self.name("a dimension")
        return over, self.run_of_years() if self.accept("and") else None

    def starts_run(self) -> bool:
        """'years' and 'to' are not reserved, so a dimension may be called either."""
        return self.next.span.text == "years" and self.tokens[self.position + 1].word not in (")", "where", "and", ",")

    def run_of_years(self) -> tuple[Expr, Expr]:
        ends = []
        for word in ("years", "to"):
            if self.next.word != "name" or self.next.span.text != word:
                fault = self.unexpected(f"'{word}'")
                raise FormulaError(fault.message, fault.span, "Write a run as in 'over years year - 4 to year'.")
            self.position += 1
            ends.append(self.expression(Precedence.COMPARISON))
        return ends[0], ends[1]

    def options(self) -> list[Expr]:
        """The list after 'in', where a bare word is a category and not a symbol."""
        self.expect("[")
        options: list[Expr] = []
        while not options or self.accept(","):
            option = self.operand()
            if not isinstance(option, Literal | Name):
                raise FormulaError("has a calculation in a list", option.span, "List only names or figures.")
            options.append(category(option.name, option.span) if isinstance(option, Name) else option)
        self.expect("]", "',' or ']'")
        return options
