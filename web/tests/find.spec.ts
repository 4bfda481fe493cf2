/** Find my bug, for one report or one test. */

import { expect } from "@playwright/test";
import { OUTPUT, report, session, test } from "./page";

const NIL = "1\n#f\n(exit)";

test.beforeEach(({ bench }) => bench.press("Find my bug"));

test("Find my bug judges a report and an output", async ({ bench, page }) => {
  await bench.judge({ Report: report(NIL, session("nil"), session("()")) });
  await expect(bench.cards).toHaveText([/Rule print-nil/]);
  await expect(page.locator(".results")).toContainText("ourscheme hunt");
  await expect(page.locator(".results")).not.toContainText("--project");
  await bench.press("My own test");
  await bench.judge({ Input: "1\n(/ -7 2)\n(exit)", [OUTPUT]: session("-3") });
  await expect(page.getByText("No fault found")).toBeVisible();
  await bench.judge({ [OUTPUT]: session("-4") });
  await expect(bench.cards).toHaveText([/of unknown cause.*negative-division/]);
});

test("a report without an output asks for it, and so does the next report", async ({ bench, page }) => {
  await bench.judge({ Report: report(NIL, session("nil")) });
  expect((await bench.saved("Save the report's input")).toString()).toBe(NIL);
  await expect(page.locator(".command")).toHaveText('cmd /c ".\\a.exe < test.in > test.out"');
  await bench.judge({ [OUTPUT]: session("()") });
  await expect(bench.cards).toHaveText([/Rule print-nil/]);
  await bench.paste("Report", report("1\n2\n(exit)", session("2")));
  await expect(bench.cards).toHaveCount(0);
  await bench.press("Find the bugs");
  await expect(page.getByRole("textbox", { name: OUTPUT })).toHaveValue("");
  await bench.judge({ Report: "不給看測試數據" });
  await bench.press("Use our tests");
  await expect(page.getByText("Save the tests as a zip")).toBeVisible();
});

test("a verdict goes with its input and its project", async ({ bench, page }) => {
  await bench.press("My own test");
  for (const change of [() => bench.paste("Input", "2"), () => bench.choose("2")]) {
    await bench.judge({ Input: NIL, [OUTPUT]: session("nil") });
    await expect(page.getByText("No fault found")).toBeVisible();
    await change();
    await expect(page.locator(".results")).toBeEmpty();
  }
});

test("what is missing is called missing, and the first difference is first", async ({ bench }) => {
  await bench.press("My own test");
  await bench.judge({
    Input: "1\n5\n(+ 1 2)\n'(1 2 3)\n7\n#f\n(exit)",
    [OUTPUT]: session("5", "( 1\n  2\n  3\n)", "7", "()"),
  });
  await expect(bench.cards).toHaveText([
    /Fix this first.*an answer is missing.*line 5 of.*this is missing/,
    /^Rule print-nil/,
  ]);
  await bench.judge({ [OUTPUT]: session("5", "3", "( 1\n  3\n)", "7", "nil") });
  await expect(bench.cards).toHaveText([/a line is missing.*line 8 of/s]);
});

test("an output file of 4,096 bytes is taken as a lost buffer", async ({ bench, page }) => {
  await bench.press("My own test");
  await bench.paste("Input", `1\n${"(+ 100 23)\n".repeat(900)}(exit)`);
  await bench.open(Buffer.from(session(...Array<string>(900).fill("123")).slice(0, 4096)));
  await expect(page.getByRole("textbox", { name: OUTPUT })).not.toHaveValue("");
  await bench.press("Find the bugs");
  await expect(bench.cards).toHaveText([/lost in a buffer/]);
});

test("a file that cannot be judged gets no finding", async ({ bench, page }) => {
  const whole = report(NIL, session("nil"), session("nil"));
  const refusals: [string, Record<string, string>, string][] = [
    ["PAL's report", { Report: "no report" }, "not a whole report"],
    ["PAL's report", { Report: whole.slice(0, -20) }, "is cut short"],
    ["My own test", { Input: NIL, [OUTPUT]: "" }, "This output is empty"],
    ["My own test", { Input: NIL, [OUTPUT]: NIL }, "This is the input"],
    ["My own test", { Input: "(+ 1 2)\n7\n(exit)", [OUTPUT]: session("7") }, "no test number"],
  ];
  for (const [way, fields, reason] of refusals) {
    await bench.press(way);
    await bench.judge(fields);
    await expect(page.locator(".hint")).toContainText(reason);
    await expect(bench.cards).toHaveCount(0);
  }
});

test("a card has the earlier forms that its failure needs", async ({ bench }) => {
  await bench.press("My own test");
  await bench.judge({
    Input: "1\n(verbose nil)\n5\n(define a 1)\n(exit)",
    [OUTPUT]: session("nil", "5", "a defined"),
  });
  await expect(bench.cards.locator("pre").first()).toHaveText("(verbose nil)\n(define a 1)");
});

test("a card has a definition that is gone, and the input's own line number", async ({ bench }) => {
  await bench.press("My own test");
  await bench.judge({
    Input: "(define a 7)\n(clean-environment)\na\n(exit)",
    [OUTPUT]: session("a defined", "environment cleaned", "7"),
  });
  await expect(bench.cards).toHaveText([/Input, line 3\(define a 7\)\s\(clean-environment\)\sa/]);
});

test("a slip around the answers is called what it is", async ({ bench }) => {
  const right = session("a defined");
  await bench.press("My own test");
  for (const [output, card] of [
    [right.replace(/Thanks.*/, ""), /Rule farewell.*a line is missing.*Thanks for using/s],
    [`\n${right}`, /wrong text around the answers/],
    [session("a  defined"), /wrong white space/],
  ] as const) {
    await bench.judge({ Input: "1\n(define a 1)\n(exit)", [OUTPUT]: output });
    await expect(bench.cards).toHaveText([card]);
  }
});

test("an endless output for a report is judged by its start, also after a reload", async ({
  bench,
  page,
}) => {
  await bench.judge({ Report: report("1\n#f\n7\n(exit)", session("nil", "7")) });
  await expect(page.locator(".command")).toBeVisible();
  await bench.open(Buffer.from(`Welcome to OurScheme!\n\n> nil\n\n> ${"( 7\n".repeat(3_000_000)}`));
  await expect(bench.notice).toContainText("probably never ended");
  await expect(page.getByRole("textbox", { name: OUTPUT })).not.toHaveValue("");
  await bench.press("Find the bugs");
  await expect(bench.cards.first()).toContainText("line 3");
  await page.reload();
  await expect(bench.cards.first()).toContainText("line 3");
});

test("an output of another project is noticed", async ({ bench, page }) => {
  await bench.press("My own test");
  await bench.judge({
    Input: "1\n(a b)\n(car 1)\nc\n(exit)\n",
    [OUTPUT]: session("( a\n  b\n)", "( car\n  1\n)", "c"),
  });
  await expect(page.getByRole("button", { name: "Switch to Project 1" })).toBeVisible();
});
