"""Flows and routes on a network of nodes and branches. The kernels need scipy, so they are imported when called."""

from collections.abc import Callable
from importlib import import_module

from chargebook.engine.functions.base import Function, Signature, expect, require
from chargebook.engine.values import FLAG, Array, Kind, Type


def _late(module: str, name: str) -> Callable[..., Array]:
    return lambda *args: getattr(import_module(f"chargebook.engine.kernels.{module}"), name)(*args)


def _number(found: Type, position: int) -> Type:
    return require(Kind.NUMBER, found, position)


def _flow_rule(injection: Type, start: Type, end: Type, reactance: Type) -> Signature:
    return _number(injection, 0), (injection, start, end, _number(reactance, 3))


def _marginal_rule(*found: Type) -> Signature:
    flow, length, offtake, _, start, end, reactance, *flags = found
    wanted = (_number(flow, 0), _number(length, 1), _number(offtake, 2), flow, start, end, _number(reactance, 6))
    return length, expect(found, (*wanted, *[FLAG] * len(flags)))


_UNSOLVED = "cannot solve the network"

FUNCTIONS = (
    Function(
        "load_flow",
        (4, 4),
        _flow_rule,
        _late("flows", "load_flow"),
        places="nllbb",
        fails=_UNSOLVED,
        phrase="the DC load flow that {0} causes on branches from {1} to {2} of reactance {3}",
    ),
    Function(
        "marginal_km",
        (7, 7),
        _marginal_rule,
        _late("flows", "marginal"),
        places="bbn-llbn",
        shares=_late("flows", "marginal_shares"),
        fails=_UNSOLVED,
        phrase="the change in the total of {0} times {1} for each unit of {3} injected at the node and taken "
        "off in proportion to {2}, on branches from {4} to {5} of reactance {6}",
    ),
    Function(
        "local_marginal_km",
        (9, 9),
        _marginal_rule,
        _late("flows", "local_marginal"),
        places="bbn-llbnnn",
        shares=_late("flows", "local_marginal_shares"),
        fails=_UNSOLVED,
        phrase="the change in the total of {0} times {1} for each unit of {3} injected at the node and taken "
        "off in proportion to {2}, on branches from {4} to {5} of reactance {6} that are reached before "
        "a node where {7}, and zero unless {8}",
    ),
    Function(
        "sum_reached",
        (4, 4),
        lambda *a: (_number(a[0], 0), expect(a, (*a[:3], FLAG))),
        _late("graphs", "sum_reached"),
        places="nllnn",
        phrase="the total of {0} over the nodes reached by branches from {1} to {2}, short of any node where {3}",
    ),
    Function(
        "has_two_routes",
        (3, 3),
        lambda *a: (FLAG, expect(a, (*a[:2], FLAG))),
        _late("graphs", "has_two_routes"),
        places="llnn",
        phrase="a node where {2} can be reached after the loss of any one branch from {0} to {1}",
    ),
)
