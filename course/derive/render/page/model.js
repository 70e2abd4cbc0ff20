// The derivation as html.cpp writes it, and which of its nodes are unfolded. A tree may be as deep
// as it is large, so nothing here recurses.

/** @typedef {{kind: string, text: string, context: number}} Piece */
/** @typedef {{key: string, value: number[], changed: boolean}} Binding */

class Model {
  /** @param {string} json */
  constructor(json) {
    const data = JSON.parse(json);
    const kinds = ["symbol", "program", "value", "context"];
    this.title = data.title;
    this.source = data.source;
    this.failure = data.failure;
    /** @type {Piece[]} A formula is a list of indices into this table. */
    this.pieces = data.pieces.map(([kind, text, context]) => ({kind: kinds[kind], text, context}));
    this.contexts = data.contexts.map(
        ([name, parent, delta, definition]) => ({name, parent, delta, definition}));
    this.nodes = data.nodes.map(([rule, premises, judgement, range, failed, cut]) => ({
      rule, premises, judgement, range, failed, cut,
      parent: null, depth: 0, rank: 1, size: 1, unfolded: false,
    }));
    // Nodes are in preorder: a subtree is the `size` nodes that start at its root.
    this.nodes.forEach((node, parent) => node.premises.forEach((premise, before) => {
      Object.assign(this.nodes[premise], {parent, depth: node.depth + 1, rank: before + 1});
    }));
    for (let index = this.nodes.length - 1; index > 0; --index) {
      this.nodes[this.nodes[index].parent].size += this.nodes[index].size;
    }
  }

  /** @returns {number[]} the nodes that no folded node hides, in order */
  visibleNodes() {
    const visible = [];
    for (let index = 0; index < this.nodes.length;) {
      visible.push(index);
      index += this.nodes[index].unfolded ? 1 : this.nodes[index].size;
    }
    return visible;
  }

  /** @param {number} root @param {boolean} unfolded */
  setSubtree(root, unfolded) {
    const end = root + this.nodes[root].size;
    for (let index = root; index < end; ++index) this.nodes[index].unfolded = unfolded;
  }

  /** Unfolds whole levels while at most `budget` nodes show. @param {number} budget */
  unfoldLevels(budget) {
    let level = [0];
    for (let shown = 1; level.length > 0;) {
      const next = level.flatMap((index) => this.nodes[index].premises);
      shown += next.length;
      if (shown > budget && level[0] !== 0) return;
      for (const index of level) this.nodes[index].unfolded = true;
      level = next;
    }
  }

  /** @param {number} index */
  unfoldAncestors(index) {
    for (let at = this.nodes[index].parent; at !== null; at = this.nodes[at].parent) {
      this.nodes[at].unfolded = true;
    }
  }

  /**
   * @param {string} text @param {number} start
   * @returns {number | null} the next node after `start` that shows the text, going round the end
   */
  find(text, start) {
    const wanted = text.toLowerCase();
    for (let step = 1; step <= this.nodes.length; ++step) {
      const index = (start + step) % this.nodes.length;
      const {rule, judgement} = this.nodes[index];
      const shown = `(${rule}) ${judgement.map((piece) => this.pieces[piece].text).join("")}`;
      if (shown.toLowerCase().includes(wanted)) return index;
    }
    return null;
  }

  /** @param {number} index @returns {Binding[]} all that a context holds, the newest first */
  bindings(index) {
    const bindings = [];
    const seen = new Set();
    for (let at = index; at !== null; at = this.contexts[at].parent) {
      for (const [key, value] of [...this.contexts[at].delta].reverse()) {
        if (key === "" || !seen.has(key)) bindings.push({key, value, changed: at === index});
        seen.add(key);
      }
    }
    return bindings;
  }
}
