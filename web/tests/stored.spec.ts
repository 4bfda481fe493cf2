/** What each release of the page has stored. These samples must never change. */

import { expect } from "@playwright/test";
import { ADDRESS, OUTPUT, test, type Bench } from "./page";

const FIRST_RELEASE = {
  "ourscheme.draft":
    '{"version":1,"project":"1-2017","text":"(borrowed)","replaced":{"project":"4","text":"(my 草稿)"},"borrowed":true}',
};

const SECOND_RELEASE = {
  "ourscheme.draft":
    '{"version":1,"project":"1","text":"(third)","replaced":{"project":"2","text":"(second)"},"older":[{"project":"3","text":"(first 草稿)"}],"borrowed":false}',
  "ourscheme.text.1798174049396-kou06ipfcpi":
    '{"version":1,"project":"1","text":"(third)","saved":1798174049396}',
  "ourscheme.text.1798174049235-5x6nqejf1d":
    '{"version":1,"project":"2","text":"(second)","saved":1798174049235}',
  "ourscheme.text.1798174048855-mg2kdx6lj3":
    '{"version":1,"project":"3","text":"(first 草稿)","saved":1798174048855}',
  "ourscheme.pasted": String.raw`{"version":1,"way":"practice","problem":1,"rounds":{"1/0":[],"1/1":["Welcome to OurScheme!\n\n> 10101\n\n> 10101\n\n> 2\n\n> 3\n\n> 4\n\n"]},"report":"a report","reportOutput":"","input":"an input","output":"an output","practice":""}`,
};

const LINK_1 = "#v1.4.KG15IOiNieeovyk";
const LINK_2 = "#v2.4.11.KG15IOiNieeovyk";

async function restore({ page }: Bench, stored: Record<string, string>): Promise<void> {
  await page.evaluate((values) => {
    sessionStorage.clear();
    Object.assign(localStorage, values);
  }, stored);
  await page.reload();
}

test("the draft of the first release opens whole", async ({ bench }) => {
  await restore(bench, FIRST_RELEASE);
  await expect(bench.editor).toHaveText("(borrowed)");
  await expect(bench.project).toHaveValue("1-2017");
  await bench.reopen("(my 草稿)");
  await expect(bench.editor).toHaveText("(my 草稿)");
  await expect(bench.project).toHaveValue("4");
});

for (const keys of ["ourscheme.", "ourscheme.draft"]) {
  test(`the texts of the second release open whole, from ${keys}*`, async ({ bench }) => {
    await restore(
      bench,
      Object.fromEntries(Object.entries(SECOND_RELEASE).filter(([key]) => key.startsWith(keys))),
    );
    await expect(bench.editor).toHaveText("(third)");
    await bench.append(" edited");
    for (const [text, project] of Object.entries({
      "(second)": "2",
      "(first 草稿)": "3",
      "(third) edited": "1",
    })) {
      await bench.reopen(text);
      await expect(bench.editor).toHaveText(text);
      await expect(bench.project).toHaveValue(project);
    }
    await bench.press("My texts");
    await expect(bench.texts).toHaveCount(3);
  });
}

test("what was pasted into the second release opens whole", async ({ bench, page }) => {
  const field = (name: string) => page.getByRole("textbox", { name, exact: true });
  await restore(bench, SECOND_RELEASE);
  await bench.press("Find my bug");
  await bench.press("I have a failing test");
  await bench.press("My own test");
  await expect(field("Input")).toHaveValue("an input");
  await expect(field(OUTPUT)).toHaveValue("an output");
  await bench.press("PAL's report");
  await expect(field("Report")).toHaveValue("a report");
  await bench.press("Test my program");
  await page.reload();
  await page.getByText("an earlier version of this page").click();
  const saved = await bench.saved("Save project-1-problem-1-round-1.out");
  expect(saved.toString()).toBe("Welcome to OurScheme!\n\n> 10101\n\n> 10101\n\n> 2\n\n> 3\n\n> 4\n\n");
  await expect(page.locator(".earlier pre")).toContainText("10101");
});

test("links of both versions open whole, and a cut one says so until the text changes", async ({
  bench,
  page,
}) => {
  for (const link of [LINK_1, LINK_2]) {
    for (const end of ["", ".", "。"]) {
      await bench.press("New");
      await page.goto(ADDRESS + link + end);
      await expect(bench.editor).toHaveText("(my 草稿)");
      await expect(bench.project).toHaveValue("4");
      await expect(bench.notice).not.toContainText("cut short");
    }
    for (const cut of [1, 2, 3, 7]) {
      await page.goto(ADDRESS + link.slice(0, -cut));
      await expect(bench.notice).toContainText("cut short");
      await bench.append(")");
      await expect(bench.notice).toBeEmpty();
    }
  }
});

test("a link opens whatever a message has put around it, unless it is in a program", async ({
  bench,
  page,
}) => {
  const link = `ourscheme.html${LINK_2}`;
  for (const text of [
    `"${link}"`,
    `(${link})`,
    `${link.slice(0, -6)}\n${link.slice(-6)}`,
    `Look:\n${link}\nBye`,
  ]) {
    await bench.press("New");
    await bench.pasteIntoEditor(text);
    await expect(bench.editor, text).toHaveText("(my 草稿)");
    await expect(bench.notice).not.toContainText("cut short");
  }
  await bench.press("New");
  await bench.pasteIntoEditor(`(a) ; from ${link}`);
  await expect(bench.editor).toHaveText(`(a) ; from ${link}`);
  await bench.press("Open a link");
  await bench.press("Open");
  await expect(page.getByText("This has no link")).toBeVisible();
  await page.getByLabel("Paste the link here").fill(link);
  await bench.press("Open");
  await expect(bench.editor).toHaveText("(my 草稿)");
});

test("a link from disk has no folders, and opens when it is pasted", async ({ bench, page }) => {
  await bench.choose("4");
  await bench.type("(my 草稿)");
  // Without a clipboard, the page shows the text.
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await bench.press("Copy a link");
  await expect(bench.notice.locator("textarea")).toHaveValue(`ourscheme.html${LINK_2}`);
  await page.keyboard.press("ControlOrMeta+c");
  await bench.example("A first look");
  await bench.editor.press("ControlOrMeta+v");
  await expect(bench.editor).toHaveText("(my 草稿)");
  await expect(bench.project).toHaveValue("4");
});
