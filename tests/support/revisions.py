"""Accepts and rejects tracked changes as Word does, with none of the product's code."""

import copy

from support.office import M, W, word_body


def settled(path, accept):
    """The body with Chargebook's revisions accepted or rejected. Any others stay as they are."""
    body = copy.deepcopy(word_body(path))
    goes = f"{W}del" if accept else f"{W}ins"
    marks = [mark for mark in body.iter(f"{W}ins", f"{W}del") if mark.get(f"{W}author") == "Chargebook"]
    joined = []
    for mark in marks:
        parent = mark.getparent()
        if mark.tag == goes and parent.tag == f"{W}trPr":
            parent.getparent().getparent().remove(parent.getparent())
        elif mark.tag == goes and parent.tag == f"{W}rPr":
            joined.append(parent.getparent().getparent())
        elif mark.tag != goes:
            for text in mark.iter(f"{W}delText", f"{W}delInstrText"):
                text.tag = f"{W}t" if text.tag == f"{W}delText" else f"{W}instrText"
            for child in list(mark):
                mark.addprevious(child)
        parent.remove(mark)
    for table in [table for table in body.iter(f"{W}tbl") if table.find(f"{W}tr") is None]:
        table.getparent().remove(table)
    for paragraph in joined:
        words = [child for child in paragraph if child.find(f".//{W}t") is not None]
        if words:
            paragraph.getnext()[1:1] = words
        paragraph.getparent().remove(paragraph)
    return body


def essence(element, within=()):
    """All that it holds, letter by letter, so that it does not matter where runs and revisions are parted."""
    if element.tag in (f"{W}commentRangeStart", f"{W}commentRangeEnd"):
        return []
    if element.tag == f"{W}r":
        style = [(node.tag, node.items()) for properties in element.findall(f"{W}rPr") for node in properties.iter()]
        nodes = [node for node in element if node.tag != f"{W}rPr"]
        return [(within, style, node.tag, part) for node in nodes for part in node.text or [node.items()]]
    if element.tag in (f"{W}ins", f"{W}del") and len(element):
        within = (*within, element.tag, element.get(f"{W}author"), element.get(f"{W}date"))
        return [item for child in element for item in essence(child, within)]
    inner = [item for child in element for item in essence(child, within)]
    if not inner and element.tag in (f"{W}pPr", f"{W}rPr", f"{W}trPr"):
        return []
    return [(element.tag, element.items(), element.text), *inner, "end"]


def lines_of(body):
    """Those that show any words."""
    lines = []
    for paragraph in body.iter(f"{W}p"):
        nodes = paragraph.iter(f"{W}t", f"{W}tab", f"{M}t")
        lines.append("".join("\t" if node.tag == f"{W}tab" else node.text or "" for node in nodes))
    return [line for line in lines if line]


def marked_words(path, kind):
    marks = [mark for mark in word_body(path).iter(W + kind) if mark.get(f"{W}author") == "Chargebook"]
    texts = ["".join(node.text for node in mark.iter(f"{W}t", f"{W}delText")) for mark in marks]
    return [text for text in texts if text]
