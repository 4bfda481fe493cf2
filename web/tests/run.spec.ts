import { statSync } from "node:fs";
import { expect } from "@playwright/test";
import { ADDRESS, FILE, test } from "./page";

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

test("Stop ends an endless loop, and keeps the text and the answers so far", async ({ bench }) => {
  await bench.run("(define (f) (f)) (f)", "Running…");
  await expect(bench.answers).toHaveText([/f defined/]);
  await bench.press("Stop");
  await expect(bench.page.getByText("Stopped.")).toBeVisible();
  await expect(bench.editor).toHaveText("(define (f) (f)) (f)");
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

test("a draft survives a reload, a link and an example", async ({ bench, page, context }) => {
  await bench.choose("4");
  await bench.type("(my 草稿)");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await bench.press("Copy a link");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${ADDRESS}#v1.4.KG15IOiNieeovyk`);
  await page.goto(`${ADDRESS}#v1.2.KCsgMSAyKQ`);
  await expect(bench.editor).toHaveText("(+ 1 2)");
  await page.reload();
  await page.getByLabel("Examples").selectOption("reading");
  await bench.press("Back to my text");
  await page.reload();
  await expect(bench.editor).toHaveText("(my 草稿)");
  await expect(page.getByLabel("Project", { exact: true })).toHaveValue("4");
});

test("a draft of version 1 opens", async ({ bench, page }) => {
  await page.evaluate(() =>
    localStorage.setItem("ourscheme.draft", '{"version":1,"project":"1-2017","text":"(old)"}'),
  );
  await page.reload();
  await expect(bench.editor).toHaveText("(old)");
});
