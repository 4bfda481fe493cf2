/** Find my bug, with inputs of our own: the rounds for a hidden test, and the practice tests. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { OUTPUT, test, type Bench } from "./page";

/** What a right program of `project` writes for `input`. It ends in Find my bug. */
async function answers(bench: Bench, input: string, project = "3"): Promise<string> {
  await bench.press("Run");
  await bench.choose(project);
  await bench.load(Buffer.from(input));
  await bench.run();
  const output = await bench.page.locator(".transcript").textContent();
  await bench.press("Find my bug");
  return output ?? "";
}

async function practiceInput(bench: Bench): Promise<string> {
  await bench.press("Find my bug");
  await bench.press("A hidden test");
  return (await bench.saved("Save the practice input")).toString();
}

test("the practice input shows the rules that a program breaks, until they are fixed", async ({
  bench,
  page,
}) => {
  const right = await answers(bench, await practiceInput(bench));
  const wrong = right
    .replace("Welcome", "Hello")
    .replaceAll("> nil\n", "> ()\n")
    .replaceAll("level of EXIT", "level of exit");
  await bench.judge({ [OUTPUT]: wrong });
  await expect(bench.cards).toHaveText([/Rule banner/, /Rule print-nil/, /Rule level-of-exit/]);
  await bench.judge({ [OUTPUT]: right });
  await expect(page.getByText("No fault found")).toBeVisible();
  await bench.press("Start again");
  await expect(page.getByText("Round 1")).toBeVisible();
});

test("a second round gets past a crash, and a reload keeps the first", async ({ bench, page }) => {
  const first = await answers(bench, await practiceInput(bench));
  await bench.judge({ [OUTPUT]: first.slice(0, first.indexOf("ERROR (non-list)")) });
  await expect(bench.cards).toHaveText([/crashes or hangs here, probably on non-list/]);
  await expect(page.locator(".hint pre")).toContainText(" . ");
  await page.reload();
  const second = await answers(bench, await practiceInput(bench));
  expect(second).not.toContain("non-list");
  await bench.judge({ [OUTPUT]: second });
  await expect(page.getByText("No further round")).toBeVisible();
  await expect(bench.cards).toHaveCount(1);
  await bench.judge({ [OUTPUT]: first });
  await expect(page.getByText("No fault found")).toBeVisible();
});

test("the practice input can be for one problem", async ({ bench, page }) => {
  expect(await practiceInput(bench)).toContain("(/ 2 0)");
  await page.getByLabel("Problem").selectOption("1");
  expect(await practiceInput(bench)).not.toContain("(/ 2 0)");
});

test("the output for the input of another project is noticed", async ({ bench, page }) => {
  await bench.choose("1");
  const output = await answers(bench, await practiceInput(bench), "1");
  await bench.choose("3");
  await bench.judge({ [OUTPUT]: output });
  await bench.press("Switch to Project 1 · Every problem");
  await bench.press("Find the bugs");
  await expect(page.getByText("No fault found")).toBeVisible();
});

test("the practice tests say which problems pass, and a new output replaces the old", async ({
  bench,
  page,
}) => {
  await bench.choose("1");
  await bench.press("Find my bug");
  await bench.press("Which problems pass");
  const tests = unzipSync(await bench.saved("Save the tests as a zip"));
  expect(Object.keys(tests)).toHaveLength(30);
  const right: Record<string, Buffer> = {};
  for (const name of ["01-1", "01-2", "01-3"])
    right[`${name}.out`] = Buffer.from(
      await answers(bench, Buffer.from(tests[`${name}.in`] ?? []).toString(), "1"),
    );
  const wrong = Buffer.from(String(right["01-2.out"]).replace("Thanks", "Thank"));
  await bench.give("Open all the .out files", { ...right, "01-2.out": wrong, "notes.txt": wrong });
  await expect(page.getByText("0 of 10 problems pass")).toBeVisible();
  await expect(page.getByText("notes.txt: No test")).toBeVisible();
  await expect(bench.cards).toHaveText([/Rule farewell/]);
  await bench.give("Open all the .out files", right);
  await expect(page.locator(".problems")).toHaveText("1✓2?3?4?5?6?7?8?9?10?");
  await expect(page.getByText("No fault found")).toHaveCount(0);
  const old = Buffer.from(String(right["01-1.out"]).replace(/, edition \d+/, ""));
  await bench.give("Open all the .out files", { "01-1.out": old });
  await expect(page.getByText("01-1.out: This is the output for another test")).toBeVisible();
  await expect(bench.cards).toHaveCount(0);
});

test("the practice tests are those of the command line", async ({ bench }, info) => {
  test.slow(true, "Cargo may have to build the program.");
  await bench.press("Find my bug");
  await bench.press("Which problems pass");
  for (const project of ["1", "2", "3", "4"]) {
    const folder = info.outputPath(project);
    execFileSync("cargo", ["run", "--quiet", "--", "exam", "--project", project, "--out", folder]);
    await bench.choose(project);
    const tests = Object.entries(unzipSync(await bench.saved("Save the tests as a zip")));
    expect(tests.length).toBeGreaterThan(20);
    for (const [name, bytes] of tests)
      expect(readFileSync(`${folder}/${name}`).equals(bytes), name).toBe(true);
  }
});
