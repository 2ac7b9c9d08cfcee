"""The sections of a modification report that people write, from the proposer's words or as places to fill in."""

from collections.abc import Iterator
from typing import Literal

from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.compare.phrases import Voice, sentence
from chargebook.reports.model.blocks import Block, Heading, Paragraph, Run, line
from chargebook.reports.parts.comparison_tables import FEW

Topic = Literal["issue", "solution", "timing"]
_TOPICS: tuple[Topic, ...] = ("issue", "solution", "timing")


def has_proposal(voice: Voice) -> bool:
    return any(_words(voice, option, topic) for option in voice.options for topic in _TOPICS)


def proposers_words(voice: Voice, topic: Topic, prompt: str) -> Iterator[Block]:
    """Words that several options share stand once."""
    users: dict[str, list[RuleSet]] = {}
    for option in voice.options:
        if words := _words(voice, option, topic):
            users.setdefault(words, []).append(option)
    if not users:
        yield to_fill_in(prompt)
    for words, options in users.items():
        lead = [Run(f"{voice.who(options)}: ", bold=True)] if len(options) < len(voice.options) else []
        for position, paragraph in enumerate(filter(str.strip, words.split("\n\n" if "\n\n" in words else "\n"))):
            yield Paragraph(line(() if position else lead, " ".join(paragraph.split())))


def to_fill_in(prompt: str) -> Paragraph:
    return Paragraph(line(Run(f"[To fill in: {prompt}]", italic=True)), "notice")


def start_dates(voice: Voice) -> Iterator[Block]:
    starts: dict[str, list[RuleSet]] = {}
    for option in voice.options:
        year = voice.study.schedules[option].first_year
        starts.setdefault(f"from {year}" if year else "in every year", []).append(option)
    phrases = [f"{voice.who(options)} {when}" for when, options in starts.items()]
    yield Paragraph(line(sentence(f"The figures in this report apply {'; '.join(phrases)}")))


def legal_text(voice: Voice, has_annex: bool) -> Iterator[Block]:
    """That of many options is a paper in itself."""
    is_amendment = all(voice.baseline in option.lineage for option in voice.options)
    if not is_amendment or (len(voice.options) > FEW and not has_annex):
        yield to_fill_in("attach the legal text of the options, which 'chargebook text' writes.")
        return
    from chargebook.reports.legal.combined import CombinedText

    text = CombinedText(voice.baseline, voice.options)
    for block in (*text.paragraphs(), *text.closing()):
        yield block._replace(level=min(block.level + 1, 3), new_page=False) if isinstance(block, Heading) else block


def _words(voice: Voice, option: RuleSet, topic: Topic) -> str:
    """The option's own, or else those of drafting that it includes or of an option that it amends."""
    for layer in reversed(option.layers):
        if layer not in voice.baseline.layers:
            for part in reversed(layer.parts):
                if words := part.written.get("proposal", {}).get(topic, "").strip():
                    return str(words)
    return ""
