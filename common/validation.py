"""Holds a YAML file to its shape, and words what pydantic finds."""

from functools import cache
from typing import Any, Literal, get_args, get_origin

from typing_extensions import get_type_hints, is_typeddict

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.file_format import FORMAT
from chargebook.common.yaml_reader import Block, Placed, Text, place_of
from chargebook.engine.errors import suggest

_EXPECTED = {
    "list_type": ("a list", "Start each item with '- ', or write [a, b]."),
    "dict_type": ("'key: value' lines", "Put them on the lines below, indented."),
    "string_type": ("text or a figure", "Put quotes round text that holds ': ' or starts with { or [."),
}


def json_schema(shape: type) -> dict[str, Any]:
    from pydantic import ConfigDict, TypeAdapter

    # The list lets one configuration reach every nested shape.
    config = ConfigDict(extra="forbid", use_attribute_docstrings=True)
    definitions = TypeAdapter(list[shape], config=config).json_schema()["$defs"]  # type: ignore[valid-type]
    top = definitions.pop(shape.__name__)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **top, "$defs": definitions}


@cache
def _core_schema(hint: Any) -> dict[str, Any]:
    """What pydantic would build from the shape, without the fifth of a second that its builder takes to start."""
    origin, args = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        fields = {
            key: {"type": "typed-dict-field", "schema": _core_schema(inner), "required": key in hint.__required_keys__}
            for key, inner in get_type_hints(hint).items()
        }
        return {"type": "typed-dict", "fields": fields, "extra_behavior": "forbid"}
    if origin is Literal:
        return {"type": "literal", "expected": list(args)}
    if origin is list:
        return {"type": "list", "items_schema": _core_schema(args[0])}
    if origin is dict:
        return {"type": "dict", "values_schema": _core_schema(args[1])}
    return {"type": "union", "choices": list(map(_core_schema, args))} if args else {"type": "str"}


def validate(block: Block, shape: type) -> None:
    written = block.get("format", str(FORMAT))
    if written != str(FORMAT):
        place = place_of(written) or block.place
        if isinstance(written, str) and written.isdecimal() and float(written) > FORMAT:
            raise refuse(
                place,
                f"format {written} is newer than this release, which reads format {FORMAT}",
                "Upgrade Chargebook.",
            )
        raise refuse(place, f"'{written}' is not a format", f"Write 'format: {FORMAT}'.")

    from pydantic_core import SchemaValidator, ValidationError

    _respell(block, _core_schema(shape))
    try:
        SchemaValidator(_core_schema(shape)).validate_python(block)
    except ValidationError as failure:
        faults: dict[tuple[str, str], Fault] = {}
        errors = failure.errors(include_url=False)[:200]
        for error in errors:
            fault = _fault(block, shape, error["loc"], error["type"], error.get("ctx", {}))
            # Each branch of a union complains of the same value; one complaint is enough.
            faults.setdefault((fault.place, fault.message if error["type"] == "missing" else ""), fault)
        meant = {fault.mend for fault in faults.values()}
        explained = {f"Add '{mend[13:-1]}:'." for mend in meant if mend.startswith("Did you mean")}
        raise ChargebookError(*(fault for fault in faults.values() if fault.mend not in explained)) from None


def _respell(node: Any, schema: dict[str, Any]) -> Any:
    """A choice, such as a status, may be typed in any letter case."""
    if isinstance(node, str) and schema["type"] == "literal":
        spelling = next((choice for choice in schema["expected"] if choice.casefold() == node.casefold()), node)
        return node if spelling == node else Placed.at(spelling, place_of(node))
    for item in node if isinstance(node, list) and "items_schema" in schema else ():
        _respell(item, schema["items_schema"])
    for key, value in node.items() if isinstance(node, dict) else ():
        if inner := schema.get("values_schema") or schema.get("fields", {}).get(key, {}).get("schema"):
            node[key] = _respell(value, inner)
    return node


def _fault(block: Block, shape: type, path: tuple[int | str, ...], kind: str, context: dict[str, Any]) -> Fault:
    node: Any = block
    key, keys = "", list(get_type_hints(shape))
    holder = shape
    for step in path:
        if isinstance(node, dict) and step in node:
            key = next(placed for placed in node if placed == step)  # the one that knows its place
            node = node[step]
            keys = list(get_type_hints(holder))
            holder = _inner_shape(get_type_hints(holder).get(str(step))) or holder
        elif isinstance(node, list) and isinstance(step, int):
            node = node[step]
    if kind == "missing":
        return Fault(place_of(node), f"'{path[-1]}' is missing", f"Add '{path[-1]}:'.")
    if kind == "extra_forbidden":
        mend = suggest(key, keys) or f"Use one of: {', '.join(keys)}."
        is_stray = node == "" and isinstance(key, Text) and key.lines[key.line][: key.column].rstrip().endswith(",")
        return Fault(
            place_of(key),
            f"'{key}' is not a key here",
            "Put quotes round text that holds a comma." if is_stray else mend,
        )
    if kind == "literal_error":
        return Fault(place_of(node) or place_of(key), f"{key} cannot be '{node}'", f"Write {context['expected']}.")
    expected, mend = _EXPECTED.get(kind, ("something else", "See the reference."))
    return Fault(place_of(node) or place_of(key), f"expected {expected} under '{key}'", mend)


def _inner_shape(hint: Any) -> type | None:
    if is_typeddict(hint):
        return hint  # type: ignore[no-any-return]
    return next(filter(None, map(_inner_shape, get_args(hint))), None)
