"""From an edit in the workbench to new figures on its page, against the same 'compare' from a cold start.

It needs Chromium, its driver and the tests' libraries. Memory is read from /proc, so it needs Linux too.
"""

import shutil
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import CHARGEBOOK, once

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.workbench import Page, headless, serving

ROUNDS, EDITS = 15, 500
# Timed in the page, from the change in the editor until the capped tariff is in the table.
EDIT = """
const [cap, done] = arguments, pane = document.querySelector(".figures");
const view = getElement(document.querySelector(".nicegui-codemirror")).editor;
const [from, to] = /value: (\\S+)/d.exec(view.state.doc.toString()).indices[1], start = performance.now();
new MutationObserver((_, observer) => {
  if (!pane.textContent.includes(cap)) return;
  observer.disconnect();
  done((performance.now() - start) / 1000);
}).observe(pane, { childList: true, subtree: true });
view.dispatch({ changes: { from, to, insert: cap } });
"""


def family(process: Path) -> Iterator[Path]:
    yield process
    for children in process.glob("task/*/children"):
        for child in children.read_text().split():
            yield from family(Path("/proc", child))


def megabytes() -> float:
    """Of the server and its workers."""
    server = next(one for one in family(Path("/proc/self")) if "\0serve\0" in (one / "cmdline").read_text())
    lines = (line for process in family(server) for line in (process / "status").read_text().splitlines())
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmRSS")) / 1024


def measure(page: Page, folder: Path) -> None:
    caps = (f"{3 + number / 997:.6f}" for number in range(ROUNDS + EDITS))

    def edit() -> float:
        cap = next(caps)
        seconds: float = page.browser.execute_async_script(EDIT, cap)
        page.find(".wording", cap.rstrip("0").rstrip("."))
        return seconds

    page.visit()
    page.save()
    page.until((folder / "example.yaml").exists)
    elsewhere = Path(shutil.copytree(folder, folder.with_name("cold")))
    compare = [CHARGEBOOK, "compare", "example.yaml", "-s", "gb-2026"]
    rounds = [(once(compare, elsewhere).seconds, edit()) for _ in range(ROUNDS)]
    cold, warm = map(statistics.median, zip(*rounds, strict=True))
    print(f"compare from a cold start: {cold:.2f} s. From an edit to new figures: {warm:.2f} s, {warm / cold:.2f} ×")
    for count in range(1, EDITS + 1):
        edit()
        if count == 1 or count % 100 == 0:
            print(f"After {count} more: {megabytes():.0f} MB")


if __name__ == "__main__":
    chromium = shutil.which("chromium") or shutil.which("chromium-browser"), shutil.which("chromedriver")
    with tempfile.TemporaryDirectory() as name:
        home = Path(name, "home")
        home.mkdir()
        with serving(home) as address, headless(chromium) as browser:
            measure(Page(browser, address), home)
