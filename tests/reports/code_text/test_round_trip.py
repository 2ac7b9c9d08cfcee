"""Random amendments are written as tracked changes and imported again. The two rule files must give one text."""

import random
import re
from pathlib import Path

import pytest
import yaml
from support.codes import DOCUMENTS, write_code

import chargebook
from chargebook.methodology.amending.words import find
from chargebook.methodology.rulefiles.clauses import is_number
from chargebook.reports.legal.code_text.paragraphs import read_code

TRIALS = 4
PHRASES = ["twice", "the £5 fee", "a “fair” share", "50% (or less)", "yes: no", "the charge, if any,", "it's #1"]


def random_amendments(code, chance):
    named = [paragraph for paragraph in code.paragraphs if is_number(paragraph.number) and not paragraph.is_heading]
    chosen = chance.sample(named, 4)
    doomed = chosen[: chance.randrange(2)]
    kept = [paragraph for paragraph in named if not any(paragraph in other.family for other in doomed)]
    amendments = [{"delete": paragraph.number} for paragraph in doomed]
    for count, paragraph in enumerate(paragraph for paragraph in chosen if paragraph in kept):
        new = chance.choice([*PHRASES, f"paragraph {{#{chance.choice(kept).number}}}"])
        words = re.findall(r"\b[a-z]+(?: [a-z]+)?\b", paragraph.lines[0].text[len(paragraph.typed) :])
        unique = [old for old in words if len(find(paragraph.text, old)) == 1]
        if unique and chance.random() < 0.6:
            old = chance.choice(unique)
            substitute = chance.choice([new, f"{old} {new}", f"{new} {old}", ""])
            amendments.append({"in": paragraph.number, "for": old, "substitute": substitute})
        else:
            side = chance.choice(["before", "after"])
            amendments.append({"insert": f"added-{count}", side: paragraph.number, "text": f"Mind {new} here."})
    return amendments


def amended_text(rule_file, marked):
    chargebook.text(rule_file, code="code.docx").save(marked)
    return [(paragraph.number, " ".join(paragraph.text.split())) for paragraph in read_code(marked).paragraphs]


@pytest.mark.parametrize("name", DOCUMENTS)
def test_an_imported_redline_has_the_same_effect(name):
    code = read_code(write_code("code.docx", DOCUMENTS[name]))
    unamended = [(paragraph.number, " ".join(paragraph.text.split())) for paragraph in code.paragraphs]
    for seed in range(TRIALS):
        amendments = random_amendments(code, random.Random(f"{name} {seed}"))
        content = {"format": 1, "id": "trial/random", "title": "Random", "amendments": amendments}
        Path(f"random{seed}.yaml").write_text(yaml.safe_dump(content))
        intended = amended_text(f"random{seed}.yaml", "first.docx")
        report = chargebook.import_scenario("redline", "first.docx", f"back{seed}.yaml", author="Chargebook")
        assert intended != unamended
        assert not report.warnings, amendments
        assert amended_text(f"back{seed}.yaml", "second.docx") == intended, amendments
