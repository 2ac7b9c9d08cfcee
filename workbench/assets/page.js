// What has to happen in the browser: choosing a figure, keys, the cursor, and files that are dropped or chosen.

document.addEventListener("click", (event) => {
  const figure = event.target.closest("button.figure");
  // A stale figure cannot be explained, as the rules that gave it are gone.
  if (figure && !figure.closest(".stale")) emitEvent("figure", { about: JSON.parse(figure.dataset.about) });
});

// A table is one stop for Tab, and the arrow keys move among its figures.
document.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s") {
    event.preventDefault();
    emitEvent("save");
  }
  const figure = event.target.closest?.("button.figure");
  if (!figure) return;
  const table = figure.closest("table");
  const figures = [...table.querySelectorAll("button.figure")];
  if (event.key === "Tab") return figures.at(event.shiftKey ? 0 : -1).focus({ preventScroll: true });
  const column = figure.closest("td").cellIndex;
  const line = /Up|Down/.test(event.key) ? figures.filter((other) => other.closest("td").cellIndex === column) : figures;
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (step) {
    event.preventDefault();
    line[line.indexOf(figure) + step]?.focus();
  }
});

const editor = () => {
  const element = document.querySelector(".nicegui-codemirror");
  return element && getElement(element)?.editor;
};

// Once the editor is there with that text, puts the cursor at the last place that has the words.
function goTo(text, words, tries = 100) {
  const view = editor();
  if (view?.state.doc.toString() !== text) return tries && setTimeout(goTo, 30, text, words, tries - 1);
  const anchor = Math.max(0, text.lastIndexOf(words));
  view.focus();
  view.dispatch({ selection: { anchor }, effects: view.constructor.scrollIntoView(anchor, { y: "start", yMargin: 40 }) });
}

// Enter after a key with no value goes in a step, as YAML needs.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".cm-content[contenteditable=true]")) return;
  const view = editor();
  const { head, empty } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const key = empty && head === line.to && /^([ -]*)[\w.]+:( [>|]-?)? *$/.exec(line.text);
  if (!key) return;
  event.preventDefault();
  event.stopPropagation();
  view.dispatch(view.state.replaceSelection("\n" + " ".repeat(key[1].length + 2)), { scrollIntoView: true });
}, true);

// In a list that is typed into, Enter chooses the first match.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".q-select input") || !event.target.value) return;
  const first = document.querySelector(".q-menu .q-item");
  if (!first || document.querySelector(".q-menu .q-manual-focusable--focused")) return;
  event.preventDefault();
  event.stopPropagation();
  first.click();
}, true);

// The words of a fault on the last line in view would fall below it.
function revealFault() {
  document.querySelector(".cm-activeLine .fault-words")?.scrollIntoView({ block: "nearest" });
}

function upload(files) {
  const { upload, limit } = document.querySelector(".chooser").dataset;
  if (files.reduce((total, file) => total + file.size, 0) > Number(limit)) emitEvent("too_large");
  else if (files.length) runMethod(Number(upload), "addFiles", [files]);
}

async function filesIn(entry) {
  if (entry.isFile) return [await new Promise((done, fail) => entry.file(done, fail))];
  const reader = entry.createReader();
  const inner = [];
  for (let batch; (batch = await new Promise((done, fail) => reader.readEntries(done, fail))).length; ) inner.push(...batch);
  return (await Promise.all(inner.filter((one) => !one.name.startsWith(".")).map(filesIn))).flat();
}

document.addEventListener("change", (event) => {
  if (!event.target.matches(".chooser")) return;
  upload([...event.target.files]);
  event.target.value = "";
});

const hasFiles = (event) => event.dataTransfer.types.includes("Files");
document.addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
document.addEventListener("drop", async (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  event.stopPropagation(); // or the editor would paste the file in
  const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry());
  upload(entries.every(Boolean) ? (await Promise.all(entries.map(filesIn))).flat() : [...event.dataTransfer.files]);
}, true);

window.addEventListener("beforeunload", (event) => window.hasUnsavedWork && event.preventDefault());
