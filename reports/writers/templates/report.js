const picker = document.getElementById("picker");

function refresh() {
  const year = document.getElementById("year");
  for (const part of year ? document.querySelectorAll("[data-year]") : []) {
    part.hidden = year.value !== "" && part.dataset.year !== year.value;
  }
  const dropped = new Set([...picker.querySelectorAll("input:not(:checked)")].map((box) => box.value));
  for (const part of document.querySelectorAll("[data-option]")) {
    const column = part.tagName === "TH" ? [...part.closest("table").rows].map((row) => row.cells[part.cellIndex]) : [part];
    for (const each of column) each.hidden = dropped.has(part.dataset.option);
  }
}

if (picker) {
  picker.hidden = false;
  picker.addEventListener("change", refresh);
  for (const button of picker.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      for (const box of picker.querySelectorAll("input")) box.checked = button.value === "all";
      refresh();
    });
  }
  refresh();
}
