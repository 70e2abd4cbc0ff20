// The program's text, with the part that a node is about highlighted.

// A longer line is shown around the highlight alone.
const longestLine = 2000;

class SourcePane {
  /** @param {string} text @param {HTMLElement} box @param {HTMLElement} position */
  constructor(text, box, position) {
    this.text = text;
    this.position = position;
    this.range = null;
    /** @type {[number, number][]} where each line starts and ends, without its ending */
    this.lines = [];
    let start = 0;
    for (const ending of text.matchAll(/\r\n|\r|\n/g)) {
      this.lines.push([start, ending.index]);
      start = ending.index + ending[0].length;
    }
    this.lines.push([start, text.length]);
    this.list = new VirtualList(box, (first, end) =>
        Array.from({length: end - first}, (_, row) => this.lineElement(first + row)));
    this.list.resize(this.lines.length);
  }

  /** @param {[number, number] | null} range */
  highlight(range) {
    this.range = range;
    this.position.textContent = "";
    if (!range) return this.list.draw();
    const line = this.lines.findLastIndex(([start]) => start <= range[0]);
    const column = [...this.text.slice(this.lines[line][0], range[0])].length + 1;
    this.position.textContent = `line ${line + 1}, column ${column}`;
    this.list.reveal(line);

    const {box} = this.list;
    const mark = box.querySelector("mark");
    box.scrollLeft = 0;
    if (!mark) return;
    const left = mark.getBoundingClientRect().left - box.getBoundingClientRect().left;
    if (left + Math.min(mark.offsetWidth, box.clientWidth / 2) > box.clientWidth) {
      box.scrollLeft = left - box.clientWidth / 3;
    }
  }

  /** @param {number} line @returns {HTMLElement} */
  lineElement(line) {
    const [lineStart, lineEnd] = this.lines[line];
    const [from, to] = this.range ?? [0, 0];
    const centre = from <= lineEnd ? from : lineStart;
    const start = Math.max(lineStart, Math.min(centre - longestLine / 2, lineEnd - longestLine));
    const end = Math.min(lineEnd, start + longestLine);
    const [markStart, markEnd] = [from, to].map((at) => Math.min(end, Math.max(start, at)));
    const marked = this.text.slice(markStart, markEnd);
    return element("div", "", element("span", "number", String(line + 1)),
        start > lineStart ? "…" : "", this.text.slice(start, markStart),
        marked && element("mark", "", marked),
        this.text.slice(markEnd, end), end < lineEnd ? "…" : "");
  }
}
