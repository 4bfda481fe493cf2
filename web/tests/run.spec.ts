import { readFileSync, statSync } from "node:fs";
import { expect } from "@playwright/test";
import { ADDRESS, FILE, SHARED, test } from "./page";

const MARKUP = '<img src=x onerror="document.title=1"><script>document.title=1</script>';

test("the page is one small file", () => {
  expect(statSync(FILE).size).toBeLessThan(3_000_000);
});

test("each answer stands beside its expression, with its report", async ({ bench, page }) => {
  await bench.run('"😀中" (car 7)\n(list 1');
  await expect(bench.answers).toHaveText([/"😀中""😀中"/, /\(car 7\)ERROR.*needs a pair/, /END-OF-FILE/]);
  await bench.press("1:11");
  await expect(page.locator(".is-focus")).toHaveText("7");
  expect((await bench.saved("Save .in")).toString()).toBe('1\n"😀中" (car 7)\n(list 1');
  await bench.press("Rule argument-type");
  await expect(page.locator("#rule-argument-type")).toHaveAttribute("open", "");
});

test("a saved file arrives under its name", async ({ bench, page, browserName }) => {
  test.skip(browserName === "firefox", "Playwright is not told of Firefox's downloads.");
  await bench.run("(+ 1 2)");
  const [download] = await Promise.all([page.waitForEvent("download"), bench.press("Save .in")]);
  expect(download.suggestedFilename()).toBe("test.in");
  expect(readFileSync(await download.path(), "utf8")).toBe("1\n(+ 1 2)");
});

test("a saved file has the name of its text, and one test number", async ({ bench, page }) => {
  await bench.give("Open a file", { "07-1.in": Buffer.from("\ufeff\ufeff2\n(+ 1 2)") });
  await expect(bench.editor).toContainText("(+ 1 2)");
  await bench.run();
  expect((await bench.saved("Save .in")).toString()).toBe("2\n(+ 1 2)");
  const name = await page.getByRole("button", { name: "Save .out" }).evaluate(
    (element: HTMLElement) =>
      new Promise((done) => {
        HTMLAnchorElement.prototype.click = function () {
          done(this.download);
        };
        element.click();
      }),
  );
  expect(name).toBe("07-1.out");
});

test("Stop keeps all the output of a slow form, also when it is pressed twice", async ({ bench, page }) => {
  await bench.choose("4");
  const form = '(begin (display-string "a") (spin 30000000) (display-string "b") (loop))';
  await bench.run(
    `(define (spin n) (if (= n 0) 0 (spin (- n 1)))) (define (loop) (loop))\n${form}`,
    "Running…",
  );
  await expect(bench.answers).toHaveCount(2);
  await page.waitForTimeout(6000);
  await page.getByRole("button", { name: "Stop" }).dblclick();
  await expect(bench.answers.last()).toHaveText(
    `2${form}abThe run was stopped in this form, so the session ends here.`,
  );
  expect((await bench.saved("Save .out")).toString()).toMatch(/> ab$/);
});

test("the editor colours, matches and checks, and runs by keyboard", async ({ bench, page }) => {
  await bench.type('(if ")" nope 2)');
  await expect(page.locator(".is-form")).toHaveText("if");
  await expect(page.locator(".is-partner")).toHaveText(["(", ")"]);
  await expect(page.locator(".is-string .is-partner, .is-partner .is-string")).toHaveCount(0);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nope");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(bench.answers.first()).toContainText("ERROR (unbound symbol) : nope");
});

test("a file may be in any encoding", async ({ bench }) => {
  const files = {
    許: Buffer.from([0x22, 0xb3, 0x5c, 0x22, 0x0d, 0x0a, 0x1a]),
    功: Buffer.from('\ufeff"功"\r\n', "utf16le"),
    蓋: Buffer.from('\ufeff"蓋"\r'),
  };
  for (const [text, bytes] of Object.entries(files)) {
    await bench.open(bytes);
    await expect(bench.editor).toHaveText(`"${text}"`);
  }
});

test("a Big5 file that compares strings gets a note", async ({ bench }) => {
  await bench.open(Buffer.from('(string<? "\xa4H" "\xa4U")', "latin1"));
  await expect(bench.editor).toHaveText('(string<? "人" "下")');
  await expect(bench.notice).toContainText("This file is in Big5");
});

test("answers are marked as old after an edit, and cannot be saved", async ({ bench, page }) => {
  await bench.run("(+ 1 2)");
  await bench.append(" 4");
  await expect(page.getByText("these answers are old")).toBeVisible();
  await expect(page.getByText("Done.")).toBeHidden();
  for (const name of ["Save .in", "Save .out", "Copy the transcript", "(+ 1 2)"])
    await expect(page.getByRole("button", { name, exact: true })).toBeDisabled();
  await bench.editor.press("ControlOrMeta+z");
  await expect(page.getByText("Done.")).toBeVisible();
  await bench.press("New");
  await expect(bench.answers).toHaveCount(0);
});

test("a report says what was never evaluated, and links the rule of order", async ({ bench }) => {
  await bench.run('(+ "a" nope)');
  await expect(bench.answers.first()).toContainText(
    /never evaluated.*Rule argument-type.*Rule type-before-next-argument/,
  );
});

test("Stop ends an endless loop, and keeps the text and the output so far", async ({ bench }) => {
  const text = '(define (f) (f)) (begin (display-string "so far") (f))';
  await bench.choose("4");
  await bench.run(text, "Running…");
  await expect(bench.answers).toHaveText([/f defined/]);
  await bench.press("Stop");
  await expect(bench.page.getByText("Stopped.")).toBeVisible();
  await expect(bench.answers).toHaveText([/f defined/, /\(f\)\)so far.*stopped in this form/s]);
  expect((await bench.saved("Save .out")).toString()).toContain("> so far");
  await expect(bench.editor).toHaveText(text);
  await bench.run("(* 6 7)");
  await expect(bench.answers.first()).toContainText("42");
});

test("a limit gives an error line, and the session goes on", async ({ bench }) => {
  await bench.choose("full");
  const nested = (open: string, levels: number) => `${open.repeat(levels)}1${")".repeat(levels)}`;
  const programs: [string, string][] = [
    ["(define (f n) (+ 1 (f n))) (f 1)", "call depth limit"],
    ["(define (f l) (f (cons l l))) (f 1)", "memory limit"],
    ['(define (f s) (f (string-append s s))) (f "a")', "memory limit"],
    [nested("(list ", 20_000), "nesting limit"],
    ["(define (f n c) (if (= n 0) c (f (- n 1) (list 'car c)))) (eval (f 50000 1))", "nesting limit"],
    [`(define (f) ${nested("(let ((x (lambda () 1))) ", 390)}) (+ 776 (f))`, "777"],
    [nested("(cond (1 (+ 1 ", 132) + "))".repeat(132), "133"],
  ];
  for (const [program, expected] of programs) {
    await bench.run(`${program}\n(* 111 5)`);
    await expect(bench.answers.nth(-3)).toContainText(expected);
    await expect(bench.answers.nth(-2)).toContainText("555");
  }
  await bench.run('(define (f) (display-string "flood flood flood") (newline) (f)) (f)', "4 MB of output");
});

test("closures, floats and large integers survive collections with 32-bit addresses", async ({ bench }) => {
  await bench.choose("full");
  await bench.run(`(define (make a b c) (lambda () (set! a (+ a 1)) (+ a b (car c))))
    (define (build n l) (if (= n 0) l (build (- n 1) (cons (make n 0.5 (list (* n 10000000000000000000))) l))))
    (define (sum l s) (if (null? l) s (sum (cdr l) (if (> ((car l)) 1) (+ s 1) s))))
    (sum (build 300000 nil) 0)
    ((make 1 2 '(4000000000000000000000)))`);
  await expect(bench.answers.nth(3).locator("pre")).toHaveText("300000");
  await expect(bench.answers.nth(4).locator("pre")).toHaveText("4000000000000000000004");
});

test("markup stays text, in a string and in a link", async ({ bench, page }) => {
  const text = `(car "${MARKUP.replaceAll('"', "'")}") ${MARKUP}`;
  await page.goto(`${ADDRESS}#v1.3.${Buffer.from(text).toString("base64url")}`);
  await expect(bench.editor).toHaveText(text);
  await expect(bench.answers).toHaveCount(0);
  await bench.run();
  await expect(bench.answers.first()).toContainText("<script>document.title=1</script>");
  await expect(page.locator("main script, main img[src=x]")).toHaveCount(0);
  await page.goto(`${ADDRESS}#v1.${MARKUP}.AA`);
  await expect(page.getByText("This link is damaged")).toBeVisible();
  await expect(page).toHaveTitle("OurScheme");
});

test("the template says that it is not the page", async ({ bench, page }) => {
  await expect(bench.editor).toBeVisible();
  await expect(page.getByText("only the template")).toHaveCount(0);
  expect(readFileSync(`${import.meta.dirname}/../page.template.html`, "utf8")).toContain(
    "docs/ourscheme.html",
  );
});

test("a change of project is told, and takes the old answers away", async ({ bench, page }) => {
  await bench.run();
  await bench.choose("2");
  await expect(bench.answers).toHaveCount(0);
  await expect(page.getByText("Done.")).toHaveCount(0);
  await bench.example("Towers of Hanoi");
  await expect(bench.notice).toContainText("The project is now: Full language.");
  await bench.choose("3");
  await expect(bench.notice).toBeEmpty();
});

test("no report names a flag, and a lone number is explained", async ({ bench, page }) => {
  await bench.choose("2");
  await bench.run(`(define (f) 1) (let () 1) (set-car! 1 2) ${"(".repeat(500)}`);
  await expect(page.locator(".answers .report")).toHaveCount(4);
  await expect(page.locator(".answers")).not.toContainText("--");
  for (const text of ["007", "42\n(+ 1 2)"]) {
    await bench.run(text);
    await expect(page.locator(".ending .hint")).toContainText(/^\d+ was taken as the test number/);
  }
});

test("a long case gets few warnings, and its Copy button stays in sight", async ({ bench, page }) => {
  await bench.choose("4");
  await bench.load(readFileSync(`${SHARED}/cases/project-4/05.in`));
  await bench.run();
  await expect(page.getByRole("button", { name: "Copy the transcript" })).toBeInViewport();
  await bench.editor.press("ControlOrMeta+Shift+M");
  await expect(page.locator(".cm-panel-lint .cm-diagnostic-warning")).toHaveCount(1);
});

test("the chosen finding in the list can be read", async ({ bench, page }) => {
  await bench.type("nope");
  await expect(page.locator(".cm-lintRange-error")).toBeVisible();
  await bench.editor.press("ControlOrMeta+Shift+M");
  const chosen = page.locator(".cm-panel-lint [aria-selected]");
  await expect(chosen).toHaveCSS("background-color", "rgb(241, 243, 246)");
  await expect(chosen.locator("code").first()).toHaveCSS("color", "rgb(31, 41, 51)");
});

test("the editor indents and searches", async ({ bench, page }) => {
  await bench.type("");
  for (const line of ["(define (f x)", '(if ")" ; (', "1", "x))"]) {
    await page.keyboard.type(line);
    await page.keyboard.press("Enter");
  }
  expect(await page.locator(".cm-line").allTextContents()).toEqual([
    "(define (f x)",
    '  (if ")" ; (',
    "      1",
    "      x))",
    "",
  ]);
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("x");
  await expect(page.locator(".cm-searchMatch")).toHaveCount(2);
});
