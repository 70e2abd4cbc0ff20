// The class, as `aps grade` writes it in JSON, and what is counted from it.

class Model {
  constructor(json) {
    Object.assign(this, JSON.parse(json));
    this.tests.forEach((test, index) => Object.assign(test, { index, wrongIn: [] }));
    for (const submission of this.submissions) {
      submission.runsByTest = this.tests.map(() => []);
      for (const run of submission.runs) submission.runsByTest[run.test].push(run);
      for (const test of this.tests) {
        const runs = submission.runsByTest[test.index];
        if (runs.some((run) => run.status === "wrong")) test.wrongIn.push(submission);
      }
    }
  }

  // How a submission did on a test: a sign, so that colour is not needed, a style, and words.
  outcome(submission, test) {
    const failed = submission.runsByTest[test.index].filter((run) => !run.earned);
    if (failed.length === 0) return { sign: "·", kind: "passed", words: "passed" };
    const words = failed.map((run) => `${run.part}: ${run.reason}`).join("; ");
    if (failed.some((run) => run.status !== "wrong" && run.status !== "passed")) {
      return { sign: "!", kind: "silent", words };
    }
    const sign = failed.length > 1 ? "B" : { typing: "T", evaluation: "E" }[failed[0].part];
    return { sign, kind: "wrong", words };
  }

  // Each variant with the submissions that behave like it, the commonest first.
  commonVariants() {
    const cases = new Map();
    for (const submission of this.submissions) {
      for (const { variant, tests } of submission.findings) {
        if (!cases.has(variant)) cases.set(variant, []);
        cases.get(variant).push({ submission, test: this.tests[tests[0]] });
      }
    }
    return [...cases].sort(([, one], [, other]) => other.length - one.length);
  }

  // By wrong answers alone: a submission that does not run says nothing of a test.
  hardestTests() {
    return this.tests
      .filter((test) => test.wrongIn.length > 0)
      .sort((one, other) => other.wrongIn.length - one.wrongIn.length);
  }

  medianScore() {
    const scores = this.submissions.map(({ score }) => score).sort((one, other) => one - other);
    const middle = (scores.length - 1) / 2;
    return (scores[Math.floor(middle)] + scores[Math.ceil(middle)]) / 2;
  }
}
