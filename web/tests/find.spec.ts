import { expect } from "@playwright/test";
import { test, type Bench } from "./page";

const WELCOME = "Welcome to OurScheme!\n\n";
const FAREWELL = "> \nThanks for using OurScheme!";

async function judge(bench: Bench, fields: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(fields)) await bench.paste(name, text);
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
  await expect(page.locator(".results")).not.toContainText("--project");
  await bench.press("My own test");
  await judge(bench, { Input: "1\n(/ -7 2)\n(exit)", "Your program's output": session("-3") });
  await expect(page.getByText("No fault found")).toBeVisible();
  await judge(bench, { "Your program's output": session("-4") });
  await expect(page.locator(".card")).toHaveText([/of unknown cause.*negative-division/]);
});

/** What a right program of `project` writes for `input`. It ends in Find my bug, with Project 3. */
async function answers(bench: Bench, input: string, project = "3"): Promise<string> {
  await bench.press("Run");
  await bench.choose(project);
  await bench.load(Buffer.from(input));
  await bench.run();
  const output = await bench.page.locator(".transcript").textContent();
  await bench.choose("3");
  await bench.press("Find my bug");
  return output ?? "";
}

async function practiceInput(bench: Bench): Promise<string> {
  await bench.press("Find my bug");
  await bench.press("A hidden test");
  return (await bench.saved("Save the practice input")).toString();
}

const OUTPUT = "Your program's output";

test("a report without the student's output asks for it", async ({ bench, page }) => {
  await bench.press("Find my bug");
  await judge(bench, {
    Report: `Input為>>1\n#f\n(exit)<<\n正確的輸出應該是>>${WELCOME}> nil\n\n${FAREWELL}<<`,
  });
  expect((await bench.saved("Save the report's input")).toString()).toBe("1\n#f\n(exit)");
  await expect(page.locator(".command")).toHaveText('cmd /c ".\\a.exe < test.in > test.out"');
  await judge(bench, { [OUTPUT]: `${WELCOME}> ()\n\n${FAREWELL}` });
  await expect(page.locator(".card")).toHaveText([/Rule print-nil/]);
  await judge(bench, { Report: "不給看測試數據" });
  await bench.press("Use a practice input");
  await expect(page.getByText("Round 1")).toBeVisible();
});

test("the practice input shows the rules that a program breaks", async ({ bench, page }) => {
  const right = await answers(bench, await practiceInput(bench));
  await judge(bench, { [OUTPUT]: right });
  await expect(page.getByText("No fault found")).toBeVisible();
  await bench.press("Start again");
  const wrong = right
    .replace("Welcome", "Hello")
    .replaceAll("> nil\n", "> ()\n")
    .replaceAll("level of EXIT", "level of exit");
  await judge(bench, { [OUTPUT]: wrong });
  await expect(page.locator(".card")).toHaveText([/Rule banner/, /Rule print-nil/, /Rule level-of-exit/]);
});

test("a second round gets past a crash, and a reload keeps the first", async ({ bench, page }) => {
  const first = await answers(bench, await practiceInput(bench));
  const crashed = first.slice(0, first.indexOf("ERROR (non-list)"));
  await judge(bench, { [OUTPUT]: crashed });
  await expect(page.locator(".card")).toHaveText([/crashes or hangs here, probably on non-list/]);
  await expect(page.locator(".hint pre")).toContainText(" . ");
  await page.reload();
  await judge(bench, { [OUTPUT]: crashed });
  await expect(page.getByText("This is the output for another input")).toContainText("round 1");
  const second = await answers(bench, await practiceInput(bench));
  expect(second).not.toContain("non-list");
  await judge(bench, { [OUTPUT]: second });
  await expect(page.getByText("No further round")).toBeVisible();
  await expect(page.locator(".card")).toHaveCount(1);
});

test("the practice input can be for one problem", async ({ bench, page }) => {
  expect(await practiceInput(bench)).toContain("(/ 2 0)");
  await page.getByLabel("Problem").selectOption("1");
  expect(await practiceInput(bench)).not.toContain("(/ 2 0)");
});

test("the output of another project is noticed", async ({ bench, page }) => {
  await bench.choose("1");
  await judge(bench, { [OUTPUT]: await answers(bench, await practiceInput(bench), "1") });
  await bench.press("Switch to Project 1 · Every problem");
  await bench.press("Find the bugs");
  await expect(page.getByText("No fault found")).toBeVisible();

  const input = "1\n(a b)\n(car 1)\nc\n(exit)\n";
  const output = await answers(bench, input, "1");
  await bench.press("My own test");
  await judge(bench, { Input: input, [OUTPUT]: output });
  await expect(page.getByRole("button", { name: "Switch to Project 1" })).toBeVisible();
});
