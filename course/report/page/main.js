// Joins the panes and the toolbar.

function main() {
  const byId = (id) => document.getElementById(id);
  const model = new Model(byId("data").textContent);
  const grid = new Grid(byId("grid"), model, showDetails);

  function showDetails(submission, test) {
    const pane = byId("details");
    if (!submission) pane.replaceChildren(element("p", {}, "No submission to show."));
    else if (test) pane.replaceChildren(...testDetails(submission, test));
    else pane.replaceChildren(...submissionDetails(model, submission, goTo));
    pane.scrollTop = 0;
  }

  function draw() {
    const wanted = byId("find").value.toLowerCase();
    const submissions = model.submissions.filter(({ name }) => name.toLowerCase().includes(wanted));
    submissions.sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
    if (byId("order").value === "score") submissions.sort((one, other) => other.score - one.score);
    const isShown = (test) =>
      !byId("failed-only").checked || test.wrongIn.some((each) => submissions.includes(each));
    grid.draw(submissions, model.tests.filter(isShown));
  }

  function goTo(submission, test) {
    if (!grid.cellOf(submission, test)) {
      byId("find").value = "";
      byId("failed-only").checked = false;
      draw();
    }
    grid.select(grid.cellOf(submission, test));
  }

  document.title = byId("title").textContent = `Marks: ${model.suite}`;
  const facts = [counted(model.submissions.length, "submission"), counted(model.tests.length, "test")];
  if (model.submissions.length > 0) facts.push(`median ${model.medianScore().toFixed(2)}`);
  byId("summary").textContent = facts.join(" · ");
  byId("mistakes").append(...commonMistakes(model, goTo));
  for (const id of ["find", "order", "failed-only"]) byId(id).addEventListener("input", draw);
  draw();
}

main();
