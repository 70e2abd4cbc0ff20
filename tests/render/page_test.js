// What a reader does with the derivation page. render_test.cpp runs each scenario on its tree.

const one = (selector) => document.querySelector(selector);
const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
const rowCount = () => texts("[role=treeitem]").length;
const active = () => document.getElementById(one("#tree").getAttribute("aria-activedescendant"));

/** @param {unknown} actual @param {unknown} expected */
function expect(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`expected ${wanted}, got ${got}`);
}

/** @param {...string} keys sent to whatever has the focus */
function press(...keys) {
  for (const key of keys) {
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
  }
}

function expectSelectionInView() {
  const row = active().querySelector(".rule").getBoundingClientRect();
  expect(active().contains(document.elementFromPoint(row.x + 2, row.y + row.height / 2)), true);
}

function smallTree() {
  expect([rowCount(), texts("mark")], [3, ["(add x 1)"]]);
  press("ArrowRight", "ArrowDown");
  expect([active().textContent, texts("mark")], ["(NUM)ρ1 ⊢ 1 : 1", ["1"]]);
  expect(texts("#position"), ["line 2, column 15"]);
  expect([active().ariaLevel, active().ariaPosInSet, active().ariaSetSize], ["2", "2", "2"]);

  one("#node-1").dispatchEvent(new MouseEvent("mousemove", {bubbles: true}));
  expect(texts("mark"), ["x"]);
  one("#tree").dispatchEvent(new MouseEvent("mouseleave"));
  expect(texts("mark"), ["1"]);

  press("ArrowLeft", "ArrowLeft");
  expect([rowCount(), active().ariaExpanded], [1, "false"]);
  one(".toggle").click();
  expect([rowCount(), active().ariaExpanded], [3, "true"]);

  expect(texts("#inspector tr"), ["x2", "y7"]);
  one("summary button").click();
  expect(texts("#inspector details:last-child tr"), ["y7", "x0"]);
}

function awkwardFailure() {
  const awkward = "<\/script><\!--<b>&amp; \\end{x} $#_%^~ é中";
  expect([document.title, texts("#failure"), texts("mark")], [awkward, [awkward], [awkward]]);
  expect(active().textContent, `ρ1 ⊢ ${awkward} : ?✗ fails`);
  expect(texts("b"), []);
  one("#fold-all").click();
  expect(rowCount(), 1);
  one("#to-failure").click();
  expect(active().id, "node-2");
}

function deepTree() {
  press("*", "End");
  expect([active().ariaLevel, rowCount() < 50], ["100000", true]);
  expectSelectionInView();
  press("ArrowLeft", "ArrowLeft", "Home", "End");
  expect(active().id, "node-99998");

  one("#tree").scrollTop = one("#tree").scrollHeight / 2;
  one("#tree").dispatchEvent(new Event("scroll"));
  expect(Math.abs(one("[role=treeitem]").dataset.node - 50000) < 2, true);

  one("#fold-all").click();
  one("#find").value = "v77777w";
  one("#find").focus();
  press("Enter");
  expect(active().id, "node-77777");
  expectSelectionInView();
}
