import { expect } from "@playwright/test";
import { test, type Bench } from "./page";

const WELCOME = "Welcome to OurScheme!\n\n";
const FAREWELL = "> \nThanks for using OurScheme!";

test("Look inside shows tokens, a tree and steps", async ({ bench, page }) => {
  await bench.type('(define (f n) (car n)) (f "</text>")');
  await bench.press("Look inside");
  await expect(page.locator(".tokens tr").nth(2)).toHaveText("fSYMBOL13");
  await bench.press("Tree");
  await expect(page.locator(".tree img")).toHaveJSProperty("complete", true);
  await expect(page.locator(".tree img")).not.toHaveJSProperty("naturalWidth", 0);
  await bench.press("Steps");
  await page.getByRole("slider").press("End");
  await expect(page.locator(".sentence")).toContainText("Rule argument-type");
  await bench.press("Back");
  await expect(page.locator(".is-focus")).toHaveText("n");
  await expect(page.locator(".locals")).toHaveText('n = "</text>"');
  await bench.press("Previous");
  await expect(page.locator(".sentence")).toContainText("Evaluate (define");
});

async function judge(bench: Bench, fields: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(fields)) {
    // Typing a long text takes the browser quadratic time, where a paste does not.
    await bench.page
      .getByRole("textbox", { name, exact: true })
      .evaluate((area: HTMLTextAreaElement, value) => (area.value = value), text);
  }
  await bench.press("Find the bugs");
}

test("Find my bug judges a report and an output", async ({ bench, page }) => {
  await bench.press("Find my bug");
  await judge(bench, { Report: "no report" });
  await expect(page.getByText("not a whole report")).toBeVisible();
  const session = (answer: string) => `${WELCOME}> ${answer}\n\n${FAREWELL}`;
  await judge(bench, {
    Report: `Input為>>1\n#f\n(exit)<<\n正確的輸出應該是>>${session("nil")}<<\n你的程式的輸出是>>${session("()")}<<`,
  });
  await expect(page.locator(".card")).toHaveText([/Rule print-nil/]);
  await bench.press("My own test");
  await judge(bench, { Input: "1\n(/ -7 2)\n(exit)", "Your program's output": session("-3") });
  await expect(page.getByText("No fault found")).toBeVisible();
  await judge(bench, { "Your program's output": session("-4") });
  await expect(page.locator(".card")).toHaveText([/of unknown cause.*negative-division/]);
});

test("the practice input shows the rules that a program breaks", async ({ bench, page }) => {
  await bench.press("Find my bug");
  await bench.press("A hidden test");
  const input = (await bench.saved("Save the practice input")).toString();
  await bench.press("Run");
  await bench.run(input);
  const right = (await bench.saved("Save .out")).toString();
  await bench.press("Find my bug");

  await judge(bench, { "Your program's output": right });
  await expect(page.getByText("No fault found")).toBeVisible();
  await judge(bench, { "Your program's output": right.slice(0, right.indexOf("\n> ", right.length / 2)) });
  await expect(page.locator(".card")).toHaveText([/stops before the end/]);
  const wrong = right
    .replace("Welcome", "Hello")
    .replaceAll("> nil\n", "> ()\n")
    .replaceAll("level of EXIT", "level of exit");
  await judge(bench, { "Your program's output": wrong });
  await expect(page.locator(".card")).toHaveText([/Rule banner/, /Rule print-nil/, /Rule level-of-exit/]);
  await bench.press("Make a new input without these rules");
  expect((await bench.saved("Save the practice input")).toString()).not.toContain("(begin (exit))");
});

test("a rule can be found, and its example run", async ({ bench, page }) => {
  await bench.press("Rules");
  await page.getByRole("searchbox").fill("integer-zeros");
  await page.locator(".rule summary").click();
  await bench.press("Run this example");
  await expect(bench.answers.first()).toHaveText(/007\s*7/);
});

test("every view fits a phone", async ({ bench, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await bench.run();
  for (const tab of ["Run", "Look inside", "Find my bug", "Rules"]) {
    await bench.press(tab);
    await expect(page.locator(".scroll > *").first()).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test.describe("in a Taiwanese browser", () => {
  test.use({ locale: "zh-TW" });

  test("the page and the reports are in Chinese, and a switch keeps the text", async ({ bench, page }) => {
    await page.getByRole("textbox").press("ControlOrMeta+a");
    await page.keyboard.insertText("(car 7)");
    await bench.press("執行程式");
    await expect(bench.answers.first()).toContainText(/incorrect argument type\) : 7.*需要一個 pair/);
    await page.getByLabel("語言").selectOption("en");
    await bench.run();
    await expect(bench.answers.first()).toContainText(/\(car 7\).*needs a pair/);
  });
});
