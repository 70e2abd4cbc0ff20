// The table of submissions by tests. It is one stop for the Tab key; the arrows move within it.

const columnsBeforeTests = 2; // the name and the score

class Grid {
  // `onSelect` is given the submission, and the test unless the cell is a name or a score.
  constructor(table, model, onSelect) {
    Object.assign(this, { table, model, onSelect });
    table.addEventListener("click", (event) => this.select(event.target.closest("tbody tr > *")));
    table.addEventListener("keydown", (event) => this.press(event));
  }

  draw(submissions, tests) {
    Object.assign(this, { submissions, tests, selected: null });
    const heading = (className, text) => element("th", { className, scope: "col" }, text);
    const head = element("tr", {}, heading("name", "Submission"), heading("score", "Score"));
    for (const { name } of tests) {
      // Names in one folder differ at their ends.
      const label = name.length > 16 ? `…${[...name].slice(-15).join("")}` : name;
      head.append(element("th", { scope: "col", title: name, ariaLabel: name },
        element("div", {}, label)));
    }
    this.body = element("tbody", {}, ...submissions.map((submission) => this.row(submission)));
    this.table.replaceChildren(element("thead", {}, head), this.body);
    if (submissions.length > 0) this.mark(this.cell(0, 0));
    else this.onSelect();
  }

  row(submission) {
    const { name, score } = submission;
    const row = element("tr", {},
      element("th", { className: "name", scope: "row", title: name }, name),
      element("td", { className: "score" }, score.toFixed(2)));
    for (const test of this.tests) {
      const { sign, kind, words } = this.model.outcome(submission, test);
      row.append(element("td", { className: kind, title: `${test.name}: ${words}`, ariaLabel: words },
        sign));
    }
    return row;
  }

  // The nearest cell to that place.
  cell(row, column) {
    const nearest = (items, index) => items[Math.max(0, Math.min(items.length - 1, index))];
    return nearest(nearest(this.body.rows, row).cells, column);
  }

  cellOf(submission, test) {
    const row = this.submissions.indexOf(submission);
    const column = this.tests.indexOf(test);
    return row < 0 || column < 0 ? null : this.cell(row, columnsBeforeTests + column);
  }

  mark(cell) {
    this.selected?.removeAttribute("tabindex");
    this.selected = cell;
    cell.tabIndex = 0;
    this.onSelect(this.submissions[cell.parentElement.sectionRowIndex],
      this.tests[cell.cellIndex - columnsBeforeTests]);
  }

  select(cell) {
    if (!cell) return;
    this.mark(cell);
    cell.focus({ preventScroll: true });
    cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  nextFailure() {
    const failures = [...this.body.querySelectorAll(".wrong, .silent")];
    const follows = (cell) =>
      this.selected.compareDocumentPosition(cell) & Node.DOCUMENT_POSITION_FOLLOWING;
    return failures.find(follows) ?? failures[0];
  }

  press(event) {
    if (!this.selected || event.altKey || event.ctrlKey || event.metaKey) return;
    const rowsInPage = 10;
    const row = this.selected.parentElement.sectionRowIndex;
    const column = this.selected.cellIndex;
    const place = {
      ArrowUp: [row - 1, column], ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1], ArrowRight: [row, column + 1],
      PageUp: [row - rowsInPage, column], PageDown: [row + rowsInPage, column],
      Home: [row, 0], End: [row, Infinity],
    }[event.key];
    if (!place && event.key.toLowerCase() !== "n") return;
    event.preventDefault();
    this.select(place ? this.cell(...place) : this.nextFailure());
  }
}
