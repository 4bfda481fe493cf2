import { expect } from "@playwright/test";
import { test, type Bench } from "./page";

/** Shows the steps of the last form of `text`. */
async function step(bench: Bench, text: string): Promise<void> {
  await bench.press("Run");
  await bench.type(text);
  await bench.press("Look inside");
  await bench.press("Steps");
  await expect(bench.page.locator("fieldset:enabled .stepper")).toBeVisible();
}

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

test("an error marks its part, and says what was never evaluated and why", async ({ bench, page }) => {
  const errors = [
    ['(+ "a" nope)', '"a"', "type-before-next-argument"],
    ["(cons nope)", "cons", "count-before-arguments"],
    ["(3 nope)", "3", "head-first"],
  ] as const;
  for (const [form, part, rule] of errors) {
    await step(bench, form);
    await expect(page.locator(".failed mark")).toHaveText(part);
    await expect(page.locator(".sentence")).toContainText("never evaluated: nope");
    await expect(page.locator(".sentence .link").last()).toHaveText(`Rule ${rule}`);
  }
});

test("an error lists all that waits in the calls around it", async ({ bench, page }) => {
  for (const [program, waiting] of [
    ["(+ (car 1) nope)", "nope"],
    ["(list (+ (if nil 1) first) second)", "first, second"],
    ["(define (f) (car z) 1) (define (g) (+ (f) b)) (list (g) c)", "the rest of the body of (f), b, c"],
  ] as const) {
    await step(bench, program);
    await page.getByRole("slider").press("End");
    await expect(page.locator(".sentence")).toContainText(`never evaluated: ${waiting}.`);
    await expect(page.locator(".sentence .link").last()).toHaveText("Rule argument-order");
  }
});

test("a call has the name that it was made by, and Step out leaves only that call", async ({
  bench,
  page,
}) => {
  await step(bench, "(define inc (lambda (n) (+ n 1))) (define (f) (* 2 (inc 1))) (list (f))");
  await bench.press("Forward");
  await expect(page.locator(".calls li")).toHaveText(["(inc 1)n = 1", "(f)"]);
  await bench.press("Step out");
  await expect(page.locator(".before")).toHaveText("(list (* 2 2))");
});

test("the step and the keys last through the tree and through a rule", async ({ bench, page }) => {
  await step(bench, "(list (+ 1 2) (+ 3 4) (car 3))");
  await bench.press("Go to the error");
  await bench.press("Tree");
  await expect(page.locator(".tree")).toBeVisible();
  await bench.press("Steps");
  await expect(page.locator(".counter")).toHaveText("3 / 3");
  await bench.press("Rule argument-type");
  await bench.press("← Back");
  await expect(page.locator(".stepper")).toBeFocused();
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".counter")).toHaveText("2 / 3");
});

test("no backquote and no local is dropped, and text after (exit) is explained", async ({ bench, page }) => {
  await step(bench, '(string-append "a`b" "`c")');
  await expect(page.locator(".sentence code")).toHaveText(['(string-append "a`b" "`c")', '"a`b`c"']);
  await step(bench, `(let (${Array.from({ length: 17 }, (_, index) => `(v${index} 0)`).join(" ")}) v0)`);
  await expect(page.locator(".locals code")).toHaveCount(17);
  await bench.type("(exit) (+ 1 2)");
  await expect(page.getByText("the text after it is never read")).toBeVisible();
});

test("no value at the top level is an error", async ({ bench, page }) => {
  await step(bench, "(if nil 1)");
  await bench.press("Go to the error");
  await expect(page.locator(".stepper")).toContainText("ERROR (no return value)");
});

test("a slow definition before the form is kept", async ({ bench, page }) => {
  await step(
    bench,
    "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (define big (fib 22)) (+ big 1)",
  );
  await expect(page.locator(".after")).toHaveText("17712");
});

test("small floats and changed locals are shown as they are", async ({ bench, page }) => {
  await bench.choose("4");
  await step(bench, "(define (f x) (set! x 2) (* x 0.0001)) (f 1)");
  await bench.press("Forward");
  await expect(page.locator(".locals")).toHaveText("x = 2");
  await page.getByRole("slider").press("End");
  await expect(page.locator(".before")).toHaveText("(* 2 0.0001)");
});

test("a step over a long call does not pass the next call", async ({ bench, page }) => {
  await step(
    bench,
    "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (list (fib 16) (fib 3))",
  );
  await bench.press("Step over");
  await expect(page.locator(".before")).toHaveText("(list 987 (fib 3))");
});
