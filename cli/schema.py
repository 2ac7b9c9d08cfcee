import json

import click

from chargebook.common.validation import json_schema
from chargebook.methodology.rulefiles.schema import RuleFileShape, ScenarioShape


@click.command("schema")
@click.argument("kind", type=click.Choice(["rules", "scenario"]), default="rules")
def command(kind: str) -> None:
    """Print the JSON Schema with which an editor completes and checks files.

    \b
    Example:
      chargebook schema rules
    """
    click.echo(json.dumps(json_schema(RuleFileShape if kind == "rules" else ScenarioShape), indent=2))
