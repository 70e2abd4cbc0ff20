// What the panes share. Text enters the page as text nodes alone, and is never parsed as HTML.

const rowHeight = 26;

/**
 * @param {string} tag @param {string} className @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {number} count @param {string} noun @returns {string} */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * The number of a context and the sort of a turnstile are subscripts, as in the notes.
 * @param {string} kind @param {string} text @returns {(Node | string)[]}
 */
function subscripted(kind, text) {
  const pattern = {context: /^(\D+)(\d+)()$/, symbol: /^(.*⊢)([a-z]+)(.*)$/i}[kind];
  const parts = pattern?.exec(text);
  return parts ? [parts[1], element("sub", "", parts[2]), parts[3]] : [text];
}

/**
 * @param {Model} model @param {number[]} formula @param {string} contextTag a context's element
 * @returns {HTMLElement}
 */
function formulaElement(model, formula, contextTag) {
  const made = element("span", "formula");
  for (const index of formula) {
    const {kind, text, context} = model.pieces[index];
    const piece = made.appendChild(element(kind === "context" ? contextTag : "span", kind));
    if (kind === "context") piece.dataset.context = context;
    piece.append(...subscripted(kind, text));
  }
  return made;
}

/** @param {Model} model @param {number} index @param {string} contextTag @returns {Node[]} */
function judgementElements(model, index, contextTag) {
  const node = model.nodes[index];
  return [
    node.rule && element("span", "rule", `(${node.rule})`),
    formulaElement(model, node.judgement, contextTag),
    node.failed && element("span", "fails", "✗ fails"),
    node.cut && element("span", "note", "⋮ premises not shown"),
  ].filter(Boolean);
}

// A scrolling list of any length, of which only the rows in view exist.
class VirtualList {
  /** @param {HTMLElement} box @param {(first: number, end: number) => HTMLElement[]} makeRows */
  constructor(box, makeRows) {
    this.box = box;
    this.makeRows = makeRows;
    this.count = 0;
    this.rows = box.appendChild(element("div", "rows"));
    this.rows.setAttribute("role", "none");
    box.addEventListener("scroll", () => this.draw());
    window.addEventListener("resize", () => this.draw());
  }

  /** @returns {number} how many whole rows are in view */
  get pageSize() {
    return Math.max(1, Math.floor(this.box.clientHeight / rowHeight));
  }

  /** @param {number} count */
  resize(count) {
    this.count = count;
    this.rows.style.paddingTop = "0";
    this.rows.style.height = `${count * rowHeight}px`;
    this.rows.replaceChildren();
  }

  /** Scrolls as little as brings the row into view, and draws. @param {number} row */
  reveal(row) {
    const top = row * rowHeight;
    const lowest = top + rowHeight - this.box.clientHeight;
    this.box.scrollTop = Math.min(top, Math.max(lowest, this.box.scrollTop));
    this.draw();
  }

  draw() {
    const first = Math.floor(this.box.scrollTop / rowHeight);
    const end = Math.min(this.count, first + this.pageSize + 2);
    this.rows.style.paddingTop = `${first * rowHeight}px`;
    this.rows.replaceChildren(...this.makeRows(first, end));
  }
}
