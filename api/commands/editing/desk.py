"""One tab's choices and unsaved text. The disk is the truth, and a draft remembers the file that it began from."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from chargebook.commands.editing.edits import identity, with_setting
from chargebook.commands.editing.folder import ABSENT, Folder, Saved, is_shared
from chargebook.commands.editing.request import Request
from chargebook.common.faults import ChargebookError, refuse

FIRST_BASELINE, FIRST_SCENARIO = "cusc/2026", "gb-2026"
EXAMPLE = Path(__file__).with_name("example.yaml")


@dataclass
class Draft:
    text: str
    saved: Saved
    elsewhere: Saved | None = None  # the file as it is now, if it has changed beneath unsaved work

    @property
    def is_unsaved(self) -> bool:
        return self.text != self.saved.text


@dataclass
class Desk:
    folder: Folder
    built_in: Mapping[str, str]  # the text of each, by id
    baseline: str = FIRST_BASELINE
    scenario: str = FIRST_SCENARIO
    options: list[str] = field(default_factory=list)
    opened: str = ""
    year: str = ""
    party: str = ""
    drafts: dict[str, Draft] = field(default_factory=dict)

    def __deepcopy__(self, _memo: object) -> "Desk":
        """For a tab that is duplicated."""
        drafts = {name: Draft(**vars(draft)) for name, draft in self.drafts.items()}
        return Desk(**{**vars(self), "options": list(self.options), "drafts": drafts})

    @property
    def draft(self) -> Draft | None:
        """None, if no file is open or it is built in."""
        return self.drafts.get(self.opened)

    @property
    def text(self) -> str:
        return self.draft.text if self.draft else self.built_in.get(self.opened, "")

    @property
    def unsaved(self) -> dict[str, str]:
        return {name: draft.text for name, draft in self.drafts.items() if draft.is_unsaved}

    @property
    def has_work_to_lose(self) -> bool:
        return bool(set(self.unsaved.values()) - {EXAMPLE.read_text("utf-8")})

    def request(self) -> Request:
        chosen = (self.baseline, self.scenario, tuple(self.options), self.opened, self.year, self.party)
        return Request(self.folder.path, *chosen, self.unsaved)

    def choose_baseline(self, baseline: str) -> None:
        self.baseline, self.options, self.opened = baseline, [], ""

    def choose_scenario(self, scenario: str) -> None:
        if scenario != self.scenario:
            self.scenario, self.year, self.party = scenario, "", ""

    def tick(self, option: str, is_ticked: bool) -> None:
        self.options = [other for other in self.options if other != option] + [option] * is_ticked

    def open(self, name: str) -> None:
        if name not in self.built_in and name not in self.unsaved:
            saved = self.folder.read(name)
            self.drafts[name] = Draft(saved.text, saved)
        self.opened = name
        if name not in self.options and not is_shared(self.text):
            self.options = [name]

    def edit(self, text: str) -> None:
        if self.draft is None:
            raise refuse(self.opened, "built-in files are read-only", "Make your own copy.")
        self.draft.text = text

    def new_name(self, words: str) -> tuple[str, str]:
        """An id and a file name that are free."""
        name = self.folder.free_name(re.sub("[^A-Za-z0-9]+", "-", words).strip("-") or "option", ".yaml", self.drafts)
        return f"mine/{name.removesuffix('.yaml')}", name

    def start(self, name: str, text: str) -> None:
        self.drafts[name] = Draft(text, self.folder.save(name, text, ABSENT))
        self.open(name)

    def open_something(self) -> None:
        """The user's latest rule file or else an example, which is not written to the folder unless it is saved."""
        listing = self.folder.listing()
        for name in sorted(listing.rule_files, key=listing.changed.__getitem__, reverse=True):
            with suppress(ChargebookError):
                if re.search("^amend", self.folder.read(name).text, re.MULTILINE):
                    return self.open(name)
        name = self.folder.free_name(EXAMPLE.stem, EXAMPLE.suffix)
        self.drafts[name] = Draft(EXAMPLE.read_text("utf-8"), Saved("", ABSENT))
        return self.open(name)

    def save(self) -> None:
        if draft := self.draft:
            draft.saved, draft.elsewhere = self.folder.save(self.opened, draft.text, draft.saved.stamp), None

    def overwrite(self) -> None:
        """The change that the user has been told of, and no later one."""
        if (draft := self.draft) and draft.elsewhere:
            draft.saved, draft.elsewhere = self.folder.save(self.opened, draft.text, draft.elsewhere.stamp), None

    def discard(self) -> None:
        """Back to the file as it is saved. One that never was is closed."""
        if self.draft:
            saved = self.folder.read(self.opened)
            self.drafts[self.opened] = Draft(saved.text, saved)
            if saved.stamp == ABSENT:
                self._close(self.opened)

    def save_as_copy(self, words: str, title: str = "") -> None:
        """With an id of its own, if the text is whole enough to be given one. The original, as saved, stays ticked."""
        (id_, name), old, text = self.new_name(words), self.opened, self.text
        with suppress(ChargebookError):
            text = with_setting(text, name, "id", id_)
            text = with_setting(text, name, "title", title) if title else text
        stays = old in self.options and self.folder.read(old).stamp != ABSENT
        self._move_to(name, text)
        if stays:
            self.options.insert(self.options.index(name), old)

    def save_as_next_version(self) -> str:
        """Returns the file of the old one, which stays as it was saved."""
        old, draft = self.opened, self.draft
        if draft is None or self.folder.read(old).stamp == ABSENT:
            raise refuse(old, "there is no saved version to keep", "Save it first.")
        id_, version = identity(draft.text, old)
        for name in self.folder.listing().rule_files:
            with suppress(ChargebookError):
                other, number = identity(self.folder.read(name).text, name)
                version = max(version, number) if other.casefold() == id_.casefold() else version
        stem = re.sub(r"-v[0-9]+$", "", str(PurePosixPath(old).with_suffix("")))
        name = self.folder.free_name(f"{stem}-v{version + 1}", ".yaml", self.drafts)
        self._move_to(name, with_setting(draft.text, old, "version", str(version + 1)))
        return old

    def look_at_disk(self) -> None:
        """A file with no unsaved work follows the disk. Otherwise the change waits for the user's word."""
        for name, draft in list(self.drafts.items()):
            try:
                now = self.folder.read(name)
            except ChargebookError:
                continue  # as while another program writes it; a save would say what is wrong
            if now.stamp == draft.saved.stamp:
                draft.elsewhere = None
            elif draft.is_unsaved and now.text != draft.text:
                draft.elsewhere = now
            elif now.stamp == ABSENT:
                draft.saved, draft.elsewhere = now, None  # the text on the screen may be the only copy left
            else:
                self.drafts[name] = Draft(now.text, now)

    def _move_to(self, name: str, text: str) -> None:
        old, options = self.opened, self.options
        self.start(name, text)
        self.drafts.pop(old, None)
        self.options = [name if option == old else option for option in options]

    def _close(self, name: str) -> None:
        del self.drafts[name]
        self.tick(name, False)
        self.opened = ""
