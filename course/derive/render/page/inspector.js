// The selected judgement, and all that each of its contexts holds.

const bindingsAtOnce = 100;

class Inspector {
  /** @param {Model} model @param {HTMLElement} box */
  constructor(model, box) {
    this.model = model;
    this.box = box;
    /** @type {Map<number, HTMLElement>} the contexts on show */
    this.panels = new Map();
    // A context may name others, as a closure names its environment.
    box.addEventListener("click", (event) => {
      const link = event.target.closest("button.context");
      if (!link) return;
      event.preventDefault();
      const panel = this.panel(Number(link.dataset.context));
      panel.open = true;
      panel.querySelector("summary").focus();
    });
  }

  /** @param {number} index */
  show(index) {
    const {model} = this;
    const {depth, size, judgement} = model.nodes[index];
    this.panels.clear();
    this.box.replaceChildren(element("p", "", ...judgementElements(model, index, "button"), " ",
        element("span", "note", `depth ${depth}, ${counted(size, "node")}`)));
    for (const piece of judgement) {
      if (model.pieces[piece].kind === "context") this.panel(model.pieces[piece].context);
    }
  }

  /** @param {number} index @returns {HTMLElement} the context's panel, which is added if need be */
  panel(index) {
    if (this.panels.has(index)) return this.panels.get(index);
    const {name, definition} = this.model.contexts[index];
    const summary =
        element("summary", "", element("span", "context", ...subscripted("context", name)));
    if (definition.length > 0) {
      summary.append(" = ", formulaElement(this.model, definition, "button"));
    }
    const panel = this.box.appendChild(element("details", "", summary));
    panel.open = true;
    this.panels.set(index, panel);
    this.addBindings(panel, this.model.bindings(index));
    return panel;
  }

  /** @param {HTMLElement} panel @param {Binding[]} bindings */
  addBindings(panel, bindings) {
    const table = panel.appendChild(element("table", ""));
    const more = panel.appendChild(element("button", "more"));
    let shown = 0;
    const addRows = () => {
      for (const {key, value, changed} of bindings.slice(shown, shown + bindingsAtOnce)) {
        // The items of a sequence are numbered from the oldest.
        const label = key || `#${bindings.length - shown}`;
        table.append(element("tr", changed ? "changed" : "", element("th", "", label),
            element("td", "", formulaElement(this.model, value, "button"))));
        ++shown;
      }
      more.textContent = `Show more (${counted(bindings.length - shown, "other")})`;
      more.hidden = shown === bindings.length;
    };
    more.addEventListener("click", addRows);
    addRows();
  }
}
