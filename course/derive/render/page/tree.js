// The tree as an outline that folds, with the roles and keys of an ARIA tree view.

// Past this depth, rows are indented relative to the others in view, so that they stay on screen.
const deepestIndent = 16;

class TreePane {
  /**
   * @param {Model} model @param {HTMLElement} box
   * @param {{select: (index: number) => void, point: (index: number) => void}} listener
   */
  constructor(model, box, listener) {
    this.model = model;
    this.box = box;
    this.listener = listener;
    this.selected = 0;
    this.visible = [];
    this.list = new VirtualList(box, (first, end) => this.rows(this.visible.slice(first, end)));

    const nodeAt = (event) => Number(event.target.closest("[data-node]")?.dataset.node ?? -1);
    box.addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (this.press(event.key)) event.preventDefault();
    });
    box.addEventListener("click", (event) => {
      const index = nodeAt(event);
      if (index < 0) return;
      if (event.target.matches(".toggle") || event.detail === 2) this.toggle(index);
      this.select(index);
    });
    box.addEventListener("mousemove", (event) => {
      listener.point(nodeAt(event) < 0 ? this.selected : nodeAt(event));
    });
    box.addEventListener("mouseleave", () => listener.point(this.selected));
  }

  /** Takes in a change to what is folded. */
  refresh() {
    this.visible = this.model.visibleNodes();
    this.list.resize(this.visible.length);
  }

  /** @param {number} index a visible node */
  select(index) {
    this.selected = index;
    this.list.reveal(this.visible.indexOf(index));
    this.listener.select(index);
  }

  /** @param {number} index any node */
  goTo(index) {
    this.model.unfoldAncestors(index);
    this.refresh();
    const below = this.visible.indexOf(index) + Math.floor(this.list.pageSize / 3);
    this.list.reveal(Math.min(below, this.visible.length - 1));
    this.select(index);
  }

  /** @param {number} index */
  toggle(index) {
    this.model.nodes[index].unfolded = !this.model.nodes[index].unfolded;
    this.refresh();
  }

  /** @param {string} key @returns {boolean} whether the key is one of the tree's */
  press(key) {
    const node = this.model.nodes[this.selected];
    const isOpen = node.unfolded && node.premises.length > 0;
    const page = this.list.pageSize;
    const step = {
      ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity,
    }[key];
    let target = this.selected;
    if (step) {
      const row = this.visible.indexOf(this.selected) + step;
      target = this.visible[Math.max(0, Math.min(row, this.visible.length - 1))];
    } else if (key === "ArrowRight" && isOpen) {
      target = node.premises[0];
    } else if (key === "ArrowLeft" && !isOpen) {
      target = node.parent ?? target;
    } else if (["ArrowRight", "ArrowLeft", "Enter", " "].includes(key)) {
      this.toggle(target);
    } else if (key === "*") {
      this.model.setSubtree(target, true);
      this.refresh();
    } else {
      return false;
    }
    this.select(target);
    return true;
  }

  /** @param {number[]} indices the nodes in view @returns {HTMLElement[]} */
  rows(indices) {
    if (indices.includes(this.selected)) {
      this.box.setAttribute("aria-activedescendant", `node-${this.selected}`);
    } else {
      this.box.removeAttribute("aria-activedescendant");
    }
    const depths = indices.map((index) => this.model.nodes[index].depth);
    const levels = [...new Set(depths)].sort((a, b) => a - b);
    const relative = levels.at(-1) > deepestIndent;
    return indices.map((index, row) =>
        this.row(index, relative ? levels.indexOf(depths[row]) : depths[row]));
  }

  /** @param {number} index @param {number} indent @returns {HTMLElement} */
  row(index, indent) {
    const node = this.model.nodes[index];
    const row = element("div", "", element("span", "guides"), element("span", "toggle"),
        ...judgementElements(this.model, index, "span"));
    row.id = `node-${index}`;
    row.dataset.node = index;
    row.style.setProperty("--indent", indent);
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", node.depth + 1);
    row.setAttribute("aria-posinset", node.rank);
    row.setAttribute("aria-setsize", this.model.nodes[node.parent]?.premises.length ?? 1);
    row.setAttribute("aria-selected", index === this.selected);
    if (node.premises.length > 0) {
      row.setAttribute("aria-expanded", node.unfolded);
      if (!node.unfolded) row.append(element("span", "note", `+ ${counted(node.size - 1, "node")}`));
    }
    return row;
  }
}
