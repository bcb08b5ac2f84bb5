// Sorts and filters a report's tables, and reads out large heat maps. The page is whole without it.

/**
 * Cells without a number come last in either direction.
 * @param {HTMLTableCellElement} left
 * @param {HTMLTableCellElement} right
 * @param {number} direction 1 for ascending, and -1 for descending.
 * @returns {number}
 */
function compareCells(left, right, direction) {
  if (left.classList.contains("text")) {
    const order = (left.textContent || "").localeCompare(right.textContent || "", "en", { numeric: true });
    return direction * order;
  }
  const [first, second] = [left.dataset.value, right.dataset.value];
  if (!first || !second) return Number(!first) - Number(!second);
  return direction * (Number(first) - Number(second));
}

/**
 * Names sort from A and numbers from the highest; a second click turns the order round.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const before = heading.getAttribute("aria-sort");
  const ascending = before ? before === "descending" : heading.classList.contains("text");
  for (const other of table.querySelectorAll("th")) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");

  const column = heading.cellIndex;
  const rows = [...table.tBodies[0].rows];
  rows.sort((left, right) => compareCells(left.cells[column], right.cells[column], ascending ? 1 : -1));
  table.tBodies[0].append(...rows);
}

/** @param {Element} box */
function enableTable(box) {
  const table = box.querySelector("table");
  if (!table) return;
  for (const heading of table.querySelectorAll("th")) {
    heading.addEventListener("click", () => sortBy(table, heading));
  }
  const filter = box.querySelector("input");
  if (!filter) return;
  filter.addEventListener("input", () => {
    const wanted = filter.value.trim().toLowerCase();
    for (const row of table.tBodies[0].rows) {
      const names = [...row.querySelectorAll(".text")].map((cell) => cell.textContent).join(" ");
      row.hidden = !names.toLowerCase().includes(wanted);
    }
  });
}

/** @param {Element} box */
function enableHeatPicture(box) {
  const picture = box.querySelector("svg");
  const readout = box.querySelector("output");
  const data = box.querySelector("script");
  if (!picture || !readout || !data) return;
  /** @type {{rows: string[], columns: string[], scores: (number | null)[]}} */
  const { rows, columns, scores } = JSON.parse(data.text);
  picture.addEventListener("pointermove", (event) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    const row = Math.floor(((event.clientY - top) / height) * rows.length);
    const column = Math.floor(((event.clientX - left) / width) * columns.length);
    if (!(row in rows && column in columns)) return;
    const score = scores[row * columns.length + column];
    const pairing = `${row + 1}. ${rows[row]} against ${column + 1}. ${columns[column]}`;
    readout.value = `${pairing}: ${score === null ? "no games" : `${score}%`}`;
  });
}

document.querySelectorAll(".table").forEach(enableTable);
document.querySelectorAll(".heat-picture").forEach(enableHeatPicture);
