import json

import click

from ..methodology.shapes import RuleFileShape, ScenarioShape
from ..methodology.validation import json_schema


@click.command("schema")
@click.argument("kind", type=click.Choice(["rules", "scenario"]), default="rules")
def command(kind: str) -> None:
    """Print the JSON Schema with which an editor completes and checks files.

    \b
    Example:
      chargebook schema rules
    """
    click.echo(json.dumps(json_schema(RuleFileShape if kind == "rules" else ScenarioShape), indent=2))
