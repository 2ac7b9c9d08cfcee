"""Names for symbols as they would be without an amendment. No rule file or column can spell one as its own."""

import re
from functools import cache

UNAMENDED = "unamended"
_NAME = re.compile(rf"(?:{UNAMENDED}\()+([^,)]+)")


def unamended_name(name: str, qualifier: str = "") -> str:
    # A stop would make it a link that formulas follow without naming it.
    return f"{UNAMENDED}({name}{', ' if qualifier else ''}{qualifier})".replace(".", "→")


def is_unamended(name: str) -> bool:
    return name.startswith(f"{UNAMENDED}(")


@cache
def original(name: str) -> str:
    """X, for unamended(X) and for X itself."""
    found = _NAME.match(name)
    return found[1].replace("→", ".") if found else name
