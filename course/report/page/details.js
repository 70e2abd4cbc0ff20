// What the lower panes say. `goTo(submission, test)` selects a cell of the grid.

function titledText(title, text) {
  return text ? [element("h4", {}, title), element("pre", {}, text)] : [];
}

function diffTable(lines) {
  const cells = (tag, texts) => texts.map((text) => element(tag, {}, text ?? ""));
  return element("table", { className: "diff" },
    element("tr", {}, ...cells("th", ["line", "expected", "answered"])),
    ...lines.map(({ line, expected, answered }) =>
      element("tr", { className: expected === answered ? "" : "wrong" },
        ...cells("td", [line, expected, answered]))));
}

function runDetails(run) {
  if (run.earned) return [element("p", {}, `${run.part}: passed`)];
  return [
    element("p", {}, element("strong", {}, `${run.part}: ${run.reason}`)),
    ...(run.diff.length > 0 ? [diffTable(run.diff)] : []),
    ...titledText("Printed", run.printed),
  ];
}

function testDetails(submission, test) {
  const runs = submission.runsByTest[test.index];
  const findings = submission.findings.filter(({ tests }) => tests.includes(test.index));
  const unbuilt = runs.some((run) => run.status === "unbuilt");
  return [
    element("h3", {}, `${submission.name} on ${test.name}${test.hidden ? " (hidden)" : ""}`),
    element("div", {},
      ...findings.map(({ variant }) => element("p", {}, `Behaves like ${variant}.`)),
      ...runs.flatMap(runDetails),
      ...titledText("Build log", unbuilt && submission.build_log)),
    element("div", {}, ...titledText("Program", test.text), ...titledText("Expected", test.expected)),
  ];
}

function submissionDetails(model, submission, goTo) {
  const { name, score, passed, total, remark } = submission;
  const parts = ["typing", "evaluation"]
    .filter((part) => submission.runs.some((run) => run.part === part))
    .map((part) => element("p", {}, `${part}: ${submission[part].toFixed(2)}`));
  const testLink = (test) => link(test.name, () => goTo(submission, test));
  const findings = submission.findings.map(({ variant, tests }) =>
    element("p", {}, `Behaves like ${variant} on ${counted(tests.length, "test")}: `,
      ...withCommas(tests.map((index) => testLink(model.tests[index])))));
  return [
    element("h3", {}, `${name}: ${score.toFixed(2)} out of 100`),
    element("div", {}, element("p", {}, `passed: ${passed} of ${total}`), ...parts,
      element("p", {}, remark)),
    element("div", {}, ...findings, ...titledText("Build log", submission.build_log)),
  ];
}

function commonMistakes(model, goTo) {
  const mostTests = 10;
  const variants = model.commonVariants().map(([variant, cases]) =>
    element("li", {}, element("strong", {}, variant), `, ${counted(cases.length, "submission")}: `,
      ...withCommas(cases.map(({ submission, test }) =>
        link(submission.name, () => goTo(submission, test))))));
  const tests = model.hardestTests().slice(0, mostTests).map((test) =>
    element("li", {}, link(test.name, () => goTo(test.wrongIn[0], test)),
      `, ${counted(test.wrongIn.length, "submission")}`));
  const list = (title, items) =>
    items.length > 0 ? [element("h3", {}, title), element("ol", {}, ...items)] : [];
  if (tests.length === 0) return [element("p", {}, "No submission gives a wrong answer.")];
  return [...list("Behaves like", variants), ...list("Tests most often answered wrongly", tests)];
}
