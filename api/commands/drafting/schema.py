"""What 'schema' does."""

import json

from chargebook.common.validation import json_schema
from chargebook.methodology.rulefiles.schema import RuleFileShape
from chargebook.scenarios.schema import ScenarioShape


def schema(kind: str) -> str:
    """The JSON Schema of 'rules' or of a 'scenario'."""
    return json.dumps(json_schema(RuleFileShape if kind == "rules" else ScenarioShape), indent=2)
