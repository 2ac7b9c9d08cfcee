"""The version of the file format, and the kinds of value that rule files and scenarios share."""

from typing import Annotated, Any

FORMAT = 1


class _AnyScalar:
    """An editor sees 14.15 as a number and yes as true."""

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"]}


Scalar = Annotated[str, _AnyScalar()]
Values = dict[str, Scalar | dict[str, Scalar]]
