/** Test my program: the practice tests and the files of small inputs. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { test, type Bench } from "./page";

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

/** The right outputs of some of the inputs of `project`. It ends in Test my program. */
async function outputs(bench: Bench, project: string, names: string[]): Promise<Record<string, string>> {
  await bench.choose(project);
  await bench.press("Find my bug");
  await bench.press("Test my program");
  const [inputs, right] = [
    unzipSync(await bench.saved("Save the tests as a zip")),
    new Map<string, string>(),
  ];
  for (const name of names)
    right.set(
      `${name}.out`,
      await answers(bench, Buffer.from(inputs[`${name}.in`] ?? []).toString(), project),
    );
  return Object.fromEntries(right);
}

async function give(
  bench: Bench,
  texts: Record<string, string>,
  change = (text: string) => text,
): Promise<void> {
  const files = Object.entries(texts).map(([name, text]) => [name, Buffer.from(change(text))] as const);
  await bench.give("Open all the .out files", Object.fromEntries(files));
}

test("the outputs say which problems pass, outlive a reload, and give way to new ones", async ({
  bench,
  page,
}) => {
  const right = await outputs(bench, "1", ["01-1", "01-2", "01-3"]);
  const wrong = String(right["01-2.out"]).replace("Thanks", "Thank");
  await give(bench, { ...right, "01-2.out": wrong, "notes.txt": wrong });
  await expect(page.getByText("notes.txt: No input")).toBeVisible();
  await page.reload();
  await expect(page.getByText("0 of 10 problems pass, and 9 cannot be judged")).toBeVisible();
  await expect(bench.cards).toHaveText([/Rule farewell.*It fails problem 1/]);
  await give(bench, right);
  await expect(page.locator(".problems")).toHaveText("1✓2?3?4?5?6?7?8?9?10?");
  await expect(page.getByText("No fault found")).toHaveCount(0);
  await bench.press("Forget these outputs");
  await expect(page.locator(".results")).toBeEmpty();
});

test("an output for another input is named and not judged, and each project has its own", async ({
  bench,
  page,
}) => {
  const right = await outputs(bench, "1", ["01-1", "small-a"]);
  await give(bench, right, (text) => text.replace("Welcome", "Hello"));
  await expect(bench.cards).toHaveText([/Rule banner/]);
  await bench.choose("2");
  await expect(page.locator(".results")).toBeEmpty();
  await give(bench, right);
  await expect(page.locator(".results")).toHaveText(
    /^01-1.out, small-a.out: .*It answers “Project 1, problem 1, test 1[^”]*”.$/,
  );
  await bench.choose("full");
  await give(bench, right);
  await expect(page.locator(".results")).toHaveText(/^The course has problems only for/);
});

test("findings come three at a time, with a crash among them and the chosen problem first", async ({
  bench,
  page,
}) => {
  const right = await outputs(bench, "2", ["01-1", "08-1", "small-a"]);
  const small = String(right["small-a.out"]);
  const slips = (text: string) =>
    text
      .replaceAll("> nil\n", "> ()\n")
      .replaceAll(" defined", " defind")
      .replaceAll("unbound", "unbund")
      .replaceAll("#t", "#T");
  await give(bench, { ...right, "small-a.out": small.slice(0, small.indexOf("ERROR (unexpected")) }, slips);
  await expect(bench.cards).toHaveCount(3);
  await expect(bench.cards.first()).toContainText("01-1.in");
  await bench.press("Show more findings");
  await expect(bench.cards.filter({ hasText: "crash or hang" })).toContainText("small-a.in");
  const problem = page.getByLabel("Problem", { exact: true });
  await problem.focus();
  await problem.selectOption("8");
  await expect(bench.cards.first()).toContainText("08-1.in");
  await expect(problem).toBeFocused();
});

test("the practice tests are those of the command line", async ({ bench }, info) => {
  test.slow(true, "Cargo may have to build the program.");
  await bench.press("Find my bug");
  await bench.press("Test my program");
  for (const project of ["1", "2", "3", "4"]) {
    const folder = info.outputPath(project);
    execFileSync("cargo", ["run", "--quiet", "--", "exam", "--project", project, "--out", folder]);
    await bench.choose(project);
    const tests = Object.entries(unzipSync(await bench.saved("Save the tests as a zip")));
    expect(tests.length).toBeGreaterThan(20);
    for (const [name, bytes] of tests.filter(([own]) => !own.startsWith("small-")))
      expect(readFileSync(`${folder}/${name}`).equals(bytes), name).toBe(true);
  }
});
