import { expect } from "@playwright/test";
import { test } from "./page";

test("Look inside shows tokens, a tree and steps", async ({ bench, page }) => {
  await bench.type('(define (f n) (car n)) (f "</text>")');
  await bench.press("Look inside");
  await expect(page.locator(".tokens tr").nth(2)).toHaveText("fSYMBOL13");
  await bench.press("Tree");
  await expect(page.locator(".tree img")).toHaveJSProperty("complete", true);
  await expect(page.locator(".tree img")).not.toHaveJSProperty("naturalWidth", 0);
  await bench.press("Steps");
  await bench.press("Go to the error");
  await expect(page.locator(".sentence")).toContainText("Rule argument-type");
  await expect(page.locator(".before")).toHaveText('(car "</text>")');
  await expect(page.locator(".is-focus")).toHaveText("n");
  await expect(page.locator(".locals")).toHaveText('n = "</text>"');
  await bench.press("Expression above");
  await expect(page.locator(".sentence")).toContainText("(define");
});

test("a rule can be found, and its example run", async ({ bench, page }) => {
  await bench.press("Rules");
  await page.getByRole("searchbox").fill("ERROR (car with incorrect argument type) : 3");
  await expect(page.locator("#rule-banner")).toHaveCount(0);
  await expect(page.locator("#rule-argument-type")).toBeVisible();
  await page.getByRole("searchbox").fill("浮點數");
  await expect(page.locator("#rule-non-list, #rule-print-float")).toHaveText([/print-float/]);
  await page.getByRole("searchbox").fill("integer-zeros");
  await expect(page.locator(".rule")).toHaveCount(1);
  await page.locator(".rule summary").click();
  await bench.press("Run this example");
  await expect(bench.answers.first()).toHaveText(/007\s*7/);
});

test("a search takes both languages and parts of error lines, or gives help", async ({ bench, page }) => {
  await bench.press("Rules");
  const queries = {
    除以零: "division-by-zero",
    未定義: "unbound-symbol",
    回傳值: "no-value-head",
    行號: "line-count",
    閉包: "no-capture",
    "atom or '(' expected when token at Line 1": "unexpected-close",
    disputed: "empty-list-test",
  };
  for (const [query, id] of Object.entries(queries)) {
    await page.getByRole("searchbox").fill("zzz");
    await expect(page.getByText("No rule has these words")).toBeVisible();
    await page.getByRole("searchbox").fill(query);
    await expect(page.locator(`#rule-${id}`), query).toBeVisible();
  }
});

test("a search has the main rule first, and tells of what the project hides", async ({ bench, page }) => {
  await bench.press("Rules");
  const queries = {
    參數個數: "argument-count",
    型態: "argument-type",
    跳脫字元: "string-escapes",
    格式: "define-format",
    "ERROR (car with incorrect argument type) : 3": "argument-type",
    "number of arguments) : cons": "argument-count",
  };
  for (const [query, id] of Object.entries(queries)) {
    await page.getByRole("searchbox").fill(query);
    await expect(page.locator(".rule .id").first(), query).toHaveText(id);
  }
  await page.getByLabel("Only the chosen project").check();
  await page.getByRole("searchbox").fill("set-outer-local");
  await expect(page.locator(".hint")).toHaveText(/Rules of other projects.*: 1\./);
});

test("the way back from a rule leads to the same step", async ({ bench, page }) => {
  await bench.type("(list (+ 1 2) (car 3))");
  await bench.press("Look inside");
  await bench.press("Steps");
  await bench.press("Go to the error");
  for (const back of [() => bench.press("← Back"), () => page.evaluate(() => history.back())]) {
    await bench.press("Rule argument-type");
    await expect(page.locator("#rule-argument-type")).toBeInViewport();
    await back();
    await expect(page.locator(".counter")).toHaveText("2 / 2");
  }
});

test("arrow keys leave the focus on a picker", async ({ bench, page }) => {
  await expect(page.getByRole("heading", { name: "OurScheme" })).toBeVisible();
  await bench.project.press("ArrowUp");
  await expect(bench.project).toHaveValue("2");
  await expect(bench.project).toBeFocused();
});

test("a long token is marked as cut, and an error after many tokens is listed", async ({ bench, page }) => {
  await bench.type(`(${"x".repeat(900)} ${"1 ".repeat(600)}. 2 oops)`);
  await bench.press("Look inside");
  await expect(page.locator(".tokens button").nth(1)).toHaveText(/^x+ ?…$/);
  await expect(page.locator(".tokens")).toContainText("more tokens are not shown");
  await expect(page.locator(".tokens tr").last()).toContainText("oops");
});

test("every view fits a phone", async ({ bench, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const long = "a-long-name".repeat(6);
  await bench.run(`(define (${long} x) (list (car x))) (${long} "${long}")`);
  const presses = {
    Run: ".answers .report",
    "Look inside": ".tokens",
    Steps: ".stepper",
    "Go to the error": ".calls li",
    "Find my bug": "textarea",
    "Test my program": ".command",
    Rules: ".rule",
  };
  for (const [name, shown] of Object.entries(presses)) {
    await bench.press(name);
    await expect(page.locator(shown).first()).toBeVisible();
    const overflows = (one: Element) => one.scrollWidth > one.clientWidth + 1;
    for (const part of ["html", ".scroll"])
      expect(await page.locator(part).evaluate(overflows), name).toBe(false);
  }
});

test("the editor stays in sight beside its search on the narrowest phone", async ({ bench, page }) => {
  await page.setViewportSize({ width: 320, height: 568 });
  await bench.editor.press("ControlOrMeta+f");
  await expect(page.locator(".cm-search")).toBeVisible();
  expect(await page.locator(".cm-scroller").evaluate(({ clientHeight }) => clientHeight)).toBeGreaterThan(
    120,
  );
});

test.describe("in a Taiwanese browser", () => {
  test.use({ locale: "zh-TW" });

  test("the page and the reports are in Chinese, and a switch is kept with the text", async ({
    bench,
    page,
  }) => {
    await page.getByRole("textbox", { name: "程式" }).press("ControlOrMeta+a");
    await page.keyboard.insertText("(car 7)");
    await bench.press("執行程式");
    await expect(bench.answers.first()).toContainText(/incorrect argument type\) : 7.*需要一個 pair/);
    await bench.press("English");
    await expect(bench.answers.first()).toContainText(/\(car 7\).*needs a pair/);
    await expect((await bench.otherTab()).editor).toHaveText("(car 7)");
  });
});
