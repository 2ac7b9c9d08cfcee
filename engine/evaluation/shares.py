"""Gives a percentile its share, which may differ from one of its results to the next."""

from chargebook.engine.errors import FormulaError
from chargebook.engine.evaluation.alignment import Aligner
from chargebook.engine.evaluation.terms.basic import Spread, Term
from chargebook.engine.evaluation.terms.linked import Reduce, Regroup


def with_share(total: Term, share: Term, aligner: Aligner) -> Term:
    """`total` is a Reduce or, if it is by two dimensions, a Regroup of one."""
    inner = total if isinstance(total, Reduce) else total.args[0]
    assert isinstance(inner, Reduce)
    if clash := [dim for dim in share.dims if dim in inner.over and dim not in total.dims]:
        message = f"has a share for each {clash[0]}, in a percentile that is taken over them all"
        raise FormulaError(message, share.span, "Use one share for each percentile.")
    further = tuple(dim for dim in share.dims if not aligner.links.covers(total.dims, (dim,)))
    dims = (*further, *total.dims)
    share = aligner.align(share, dims)
    if inner is not total:
        share = Regroup(share, (*further, *inner.dims))

    def widened(part: Term) -> Term:
        return Spread(part, (*further, *part.dims)) if further else part

    where = inner.where and widened(inner.where)
    result = Reduce(inner.span, inner.type, inner.reduction, widened(inner.body), where, inner.over, inner.link, share)
    return result if inner is total else Regroup(result, dims)
