// Joins the panes and the toolbar.

function main() {
  const rowsAtFirst = 200;
  const byId = (id) => document.getElementById(id);
  const model = new Model(byId("data").textContent);
  const failed = model.nodes.findIndex((node) => node.failed);

  document.title = byId("title").textContent = model.title;
  byId("size").textContent = counted(model.nodes.length, "node");
  byId("failure").textContent = model.failure;
  byId("failure").hidden = model.failure === "";
  byId("to-failure").hidden = failed < 0;

  const source = new SourcePane(model.source, byId("source"), byId("position"));
  const inspector = new Inspector(model, byId("inspector"));
  let pointed = null;
  const point = (index) => {
    if (index !== pointed) source.highlight(model.nodes[index].range);
    pointed = index;
  };
  const select = (index) => {
    point(index);
    inspector.show(index);
  };
  const tree = new TreePane(model, byId("tree"), {point, select});

  const onClick = (id, action) => byId(id).addEventListener("click", () => {
    action();
    byId("tree").focus();
  });
  onClick("unfold-all", () => {
    model.setSubtree(0, true);
    tree.goTo(tree.selected);
  });
  onClick("fold-all", () => {
    model.setSubtree(0, false);
    tree.goTo(0);
  });
  onClick("to-failure", () => tree.goTo(failed));
  byId("find").addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    const found = model.find(event.target.value, tree.selected);
    byId("found").textContent = found === null ? "Not found" : "";
    if (found !== null) tree.goTo(found);
  });

  model.unfoldLevels(rowsAtFirst);
  tree.goTo(Math.max(failed, 0));
  byId("tree").focus();
}

main();
