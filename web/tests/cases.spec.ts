import { readFileSync, readdirSync } from "node:fs";
import { expect } from "@playwright/test";
import { SHARED, test } from "./page";

for (const project of ["1", "2", "3", "4"]) {
  test(`the cases of Project ${project} match byte for byte`, async ({ bench }) => {
    const folder = `${SHARED}/cases/project-${project}`;
    const inputs = readdirSync(folder).filter((name) => name.endsWith(".in"));
    expect(inputs.length).toBeGreaterThan(5);
    await bench.choose(project);
    for (const name of inputs) {
      await bench.load(readFileSync(`${folder}/${name}`));
      await bench.run();
      const expected = readFileSync(`${folder}/${name.replace(/in$/, "out")}`);
      expect((await bench.saved("Save .out")).equals(expected), name).toBe(true);
    }
  });
}

test("a saved report in Big5 gets findings", async ({ bench, page }) => {
  await bench.press("Find my bug");
  await bench.open(readFileSync(`${SHARED}/cases/reports/project-1-big5.txt`));
  await expect(page.getByRole("textbox", { name: "Report" })).toHaveValue(/正確的輸出應該是/);
  await bench.press("Find the bugs");
  await expect(bench.cards.first()).toContainText("Expected");
});

test("different bugs of a real report have a card each", async ({ bench }) => {
  await bench.press("Find my bug");
  await bench.judge({ Report: readFileSync(`${SHARED}/cases/reports/project-1-utf8.txt`, "utf8") });
  await expect(bench.cards).toHaveText([/Rule test-number/, /Rule line-count/, /Rule unexpected-close/]);
});
