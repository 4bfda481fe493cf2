/** Prints the page's figures of `docs/performance.md`. It needs the release build of the native program. */

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "@playwright/test";
import { ADDRESS, test } from "../tests/page";

const ROOT = resolve(import.meta.dirname, "../..");
const ROUNDS = 3;

/** Clicks Run as soon as it is there. Gives the times of that click, the first answer, and the end. */
function timedRun(): Promise<[number, number, number]> {
  return new Promise((done) => {
    const start = performance.now();
    let first = 0;
    document.querySelector<HTMLElement>(".primary")?.click();
    new MutationObserver(() => {
      if (!first && document.querySelector(".answers li")) first = performance.now();
      if (document.querySelector(".transcript")) done([start, first, performance.now()]);
    }).observe(document.body, { childList: true, subtree: true });
  });
}

test("figures", async ({ bench, page, browser }) => {
  const firsts = [];
  for (let round = 0; round < 5; round++) {
    const fresh = await browser.newPage();
    await fresh.goto(ADDRESS);
    firsts.push((await fresh.evaluate(timedRun))[1]);
    await fresh.close();
  }
  console.log(`from opening the file to the first answer: ${Math.min(...firsts).toFixed(0)} ms`);

  await bench.choose("full");
  const folder = `${ROOT}/benches/programs/standard`;
  const ratios = [];
  for (const name of readdirSync(folder)) {
    await bench.type(readFileSync(`${folder}/${name}`, "utf8"));
    let [inPage, native] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      const [start, , end] = await page.evaluate(timedRun);
      const before = performance.now();
      const answers = execFileSync(`${ROOT}/target/release/ourscheme`, ["--strict", `${folder}/${name}`]);
      [inPage, native] = [Math.min(inPage, end - start), Math.min(native, performance.now() - before)];
      expect(await page.locator(".transcript").textContent()).toBe(answers.toString());
    }
    ratios.push(inPage / native);
    console.log(`${name}: ${(inPage / native).toFixed(1)} times the native program`);
  }
  console.log(`geometric mean: ${(ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toFixed(1)}`);
});
