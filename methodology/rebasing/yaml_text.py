"""Changes some values of a YAML text, and leaves its comments and layout as they are."""

import json
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import yaml

WIDTH = 120


@dataclass(eq=False)
class Node:
    """A scalar, list or mapping. Change its `text`, or put new keys in `added`."""

    start: int
    end: int
    column: int
    style: str = ""  # a scalar's quote or block sign, or 'flow'
    is_in_flow: bool = False
    is_repeated: bool = False  # an anchor or an alias
    original: str = ""
    text: str = ""
    items: list["Node"] = field(default_factory=list)
    keys: dict[str, "Node"] = field(default_factory=dict)
    values: dict[str, "Node"] = field(default_factory=dict)
    added: dict[str, Any] = field(default_factory=dict)

    @property
    def is_changed(self) -> bool:
        return self.text != self.original or bool(self.added)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in (*self.items, *self.keys.values(), *self.values.values()):
            yield from child.walk()

    def put(self, key: str, text: str) -> None:
        if key in self.values:
            self.values[key].text = text
        else:
            self.added[key] = text


class YamlText:
    """Give it only what read_yaml has accepted."""

    def __init__(self, content: str) -> None:
        self._content = content
        self._events: Iterator[Any] = yaml.parse(content, yaml.SafeLoader)
        self._anchors: dict[str, Node] = {}
        self.root = self._node(next(event for event in self._events if isinstance(event, yaml.MappingStartEvent)))

    def _node(self, event: Any, is_in_flow: bool = False) -> Node:
        start, end = event.start_mark.index, event.end_mark.index
        if isinstance(event, yaml.AliasEvent):
            return replace(self._anchors[str(event.anchor)], start=start, end=end, is_in_flow=is_in_flow)
        node = Node(start, end, event.start_mark.column, is_in_flow=is_in_flow, is_repeated=bool(event.anchor))
        if isinstance(event, yaml.ScalarEvent):
            node.style = event.style or ""
            node.text = node.original = event.value.rstrip()
            node.end = start + len(self._content[start:end].rstrip())
        else:
            node.style = "flow" if event.flow_style else ""
            children = []
            while not isinstance(inner := next(self._events), yaml.CollectionEndEvent):
                children.append(self._node(inner, bool(event.flow_style)))
            node.end = inner.end_mark.index if event.flow_style else children[-1].end  # type: ignore[union-attr]
            if isinstance(event, yaml.SequenceStartEvent):
                node.items = children
            else:
                node.keys = {key.text: key for key in children[::2]}
                node.values = dict(zip(node.keys, children[1::2], strict=True))
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def edited(self) -> str:
        edits: dict[tuple[int, int], str] = {}
        # Inner mappings come first, as one may end where the mapping that holds it does.
        for node in dict.fromkeys(reversed(list(self.root.walk()))):
            if node.text != node.original:
                edits[node.start, node.end] = self._scalar(node)
            if node.added:
                position, lines = self._addition(node)
                edits[position, position] = edits.get((position, position), "") + lines
        content = self._content
        for (start, end), text in sorted(edits.items(), reverse=True):
            content = content[:start] + text + content[end:]
        return content

    def _scalar(self, node: Node) -> str:
        written = self._content[node.start : node.end]
        if "\n" in written and node.style in ("|", ">"):
            header, _, body = written.partition("\n")
            indent = re.findall(r"^ *(?=\S)", body, re.MULTILINE)[0]
            lines = _folded(node.text, indent) if node.style == ">" else textwrap.indent(node.text, indent)
            return f"{header}\n{lines}"
        anchor = re.match(r"(&\S+\s+)?", written)
        gap = "" if written else " "
        return gap + (anchor[0] if anchor else "") + _inline(node.text, node.is_in_flow, bool(node.style))

    def _addition(self, node: Node) -> tuple[int, str]:
        last = max((value.end for value in node.values.values()), default=node.end - 1)
        if node.style == "flow":
            entries = _inline(node.added, True)[1:-1]
            return last, f", {entries}" if node.values else entries
        if node is self.root:  # among the file's particulars, where it is seen
            last = node.values["id"].end
        indent = " " * next(iter(node.keys.values())).column
        lines = [_entry(key, value, indent) for key, value in node.added.items()]
        return (self._content + "\n").index("\n", last), "\n" + "\n".join(lines)


def _entry(key: str, value: Any, indent: str) -> str:
    line = f"{indent}{_inline(key)}: {_inline(value)}"
    if len(line) <= WIDTH or isinstance(value, list):
        return line
    if isinstance(value, str):
        return f"{indent}{_inline(key)}: >-\n{_folded(value, indent + '  ')}"
    return "\n".join([f"{indent}{_inline(key)}:", *(_entry(name, value[name], indent + "  ") for name in value)])


def _folded(text: str, indent: str) -> str:
    wrapper = textwrap.TextWrapper(WIDTH, indent, indent, break_long_words=False, break_on_hyphens=False)
    return "\n\n".join(wrapper.fill(paragraph.strip()) for paragraph in text.split("\n"))


def _inline(value: Any, is_in_flow: bool = False, is_quoted: bool = False) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_inline(key, True)}: {_inline(value[key], True)}" for key in value) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(_inline(item, True) for item in value) + "]"
    is_plain = re.match(r"[\w(£]|-\w", value) and not re.search(r": |:$| #|[\n\t]", value)
    if is_plain and not is_quoted and not (is_in_flow and re.search(r"[][{},?]", value)):
        return str(value)
    return json.dumps(value, ensure_ascii=False)
