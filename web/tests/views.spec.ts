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

test("the stepper rewrites, and steps over and out by keys", async ({ bench, page }) => {
  await bench.type("(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 5)");
  await bench.press("Look inside");
  await bench.press("Steps");
  await expect(page.locator(".counter")).toHaveText("1 / 28");
  await expect(page.locator(".checks")).toHaveCount(0);
  await page.getByLabel("Show the checks that pass").check();
  await expect(page.locator(".checks")).toContainText("It is a proper list.");
  const after = async (...keys: string[]) => {
    for (const key of keys) await page.locator(".stepper").press(key);
    return page.locator(".before").textContent();
  };
  expect(await after("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight")).toBe("(* 5 (fact 4))");
  await expect(page.locator(".calls li")).toHaveText(["(fact 4)n = 4", "(fact 5)n = 5"]);
  expect(await after("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight")).toBe("(* 5 (* 4 (fact 3)))");
  expect(await after("ArrowDown")).toBe("(* 5 (* 4 6))");
  expect(await after("ArrowLeft", "ArrowLeft", "ArrowUp")).toBe("(* 5 (* 4 (* 3 2)))");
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

test("every view fits a phone", async ({ bench, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await bench.run();
  for (const tab of ["Run", "Look inside", "Find my bug", "Rules"]) {
    await bench.press(tab);
    await expect(page.locator(".scroll > *").first()).toBeVisible();
    // A scroll bar may take some of the width.
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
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
