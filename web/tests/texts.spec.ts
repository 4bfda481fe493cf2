/** The user's texts, which nothing but the emptying of the bin may lose. */

import { expect, type Locator } from "@playwright/test";
import { ADDRESS, doubleClick, test, type Bench } from "./page";

test("a text outlives another in its place, a link, a reload and an example", async ({ bench, page }) => {
  await bench.type("(a)");
  await bench.type("(b)");
  await page.goto(`${ADDRESS}#v1.2.KCsgMSAyKQ`);
  await expect(bench.editor).toHaveText("(+ 1 2)");
  await page.reload();
  await bench.example("Towers of Hanoi");
  await bench.press("New");
  await bench.type("(c)");
  await bench.press("My texts");
  await expect(bench.texts).toHaveText(["(c)", "(b)", "(a)"]);
});

test("two tabs keep their own texts, also after both are closed", async ({ bench, page }) => {
  await bench.type("(a)");
  const other = await bench.otherTab();
  await expect(other.editor).toHaveText("(a)");
  await other.type("(b)");
  await other.choose("2");
  await other.page.close();
  await page.reload();
  await expect(bench.editor).toHaveText("(a)");
  await expect(bench.project).toHaveValue("3");
  const later = await bench.otherTab();
  await later.press("My texts");
  await expect(later.texts).toHaveText(["(b)", "(a)"]);
});

test("an edit of a text that another tab has changed makes a copy", async ({ bench, page }) => {
  await bench.type("(a)");
  const other = await bench.otherTab();
  await other.append(" there");
  await page.bringToFront();
  await expect(page.getByText("Another tab has changed this text")).toBeVisible();
  await bench.append(" here");
  await bench.press("My texts");
  await expect(bench.texts).toHaveText(["(a) here", "(a) there"]);
});

test("a project that one tab chooses holds when another types", async ({ bench, page }) => {
  await bench.type("(a)");
  const other = await bench.otherTab();
  await other.choose("2");
  await page.bringToFront();
  await bench.append(" here");
  await page.reload();
  await expect(bench.project).toHaveValue("2");
});

test("a rename in a tab that is out of date names its own text", async ({ bench, page }) => {
  await bench.type("(a)");
  const other = await bench.otherTab();
  await other.append(" there");
  await page.bringToFront();
  await expect(page.getByText("Another tab has changed this text")).toBeVisible();
  await page.getByLabel("Name of this text").fill("older");
  await page.reload();
  await expect(bench.editor).toHaveText("(a)");
  await bench.press("My texts");
  await expect(bench.texts).toHaveText(["older", "(a) there"]);
});

test("a double click deletes one text, and its undo opens that again", async ({ bench, page }) => {
  for (const text of ["(a)", "(b)", "(c)"]) await bench.type(text);
  await bench.press("My texts");
  await doubleClick(page.getByRole("button", { name: "Delete" }).first());
  await expect(bench.texts).toHaveText(["(b)", "(a)"]);
  await bench.press("Undo the deletion");
  await expect(bench.editor).toHaveText("(c)");
});

test("an edit that the browser has no room for stays in My texts", async ({ bench, page }) => {
  await bench.type("(a)");
  await bench.fillStorage();
  await bench.append(" edited");
  await bench.press("New");
  await expect(bench.notice).toContainText("no room");
  await bench.reopen("(a) edited");
  await expect(bench.editor).toHaveText("(a) edited");
  await bench.press("New");
  await page.reload();
  await bench.press("My texts");
  await expect(bench.texts).toHaveText(["(a) edited", "(a)"]);
});

test("earlier texts of one name can be told apart", async ({ bench, page }) => {
  await bench.type("(a)");
  await page.getByLabel("Name of this text").fill("mine");
  for (const text of ["(b)", "(c)"]) await bench.type(text);
  await bench.press("My texts");
  await expect(page.locator(".texts li")).toHaveText([/^mine\(c\)/, /earlier\)\(b\)/, /earlier\)\(a\)/]);
});

test("undo stays inside a text", async ({ bench }) => {
  await bench.press("New");
  await bench.append("(a)");
  await bench.example("Towers of Hanoi");
  await bench.editor.press("ControlOrMeta+z");
  await expect(bench.editor).toContainText("hanoi");
  await bench.reopen("(a)");
  await expect(bench.project).toHaveValue("3");
  await bench.editor.press("ControlOrMeta+z");
  await expect(bench.editor).toHaveText("");
});

test("a change of blanks in an opened file is kept", async ({ bench, page }) => {
  await bench.load(Buffer.from("(a)"));
  await bench.append("\n\n");
  await bench.press("New");
  await page.reload();
  await bench.reopen("file.txt");
  await expect(page.locator(".cm-line")).toHaveCount(3);
});

test("a reload changes no time or order, and a deletion holds in every tab until it is undone", async ({
  bench,
  page,
}) => {
  for (const name of ["one", "two"]) {
    await bench.press("New");
    await bench.append(`(${name})`);
    await page.getByLabel("Name of this text").fill(name);
  }
  await bench.reopen("one");
  const stored = () =>
    page.evaluate(() =>
      Object.entries(localStorage)
        .filter(([key]) => key.includes(".text."))
        .sort(),
    );
  const before = await stored();
  await page.reload();
  await expect(bench.editor).toHaveText("(one)");
  expect(await stored()).toEqual(before);

  const other = await bench.otherTab();
  await other.press("My texts");
  await other.page.getByRole("button", { name: "Delete" }).last().click();
  await page.bringToFront();
  await expect(page.getByText("Another tab has deleted this text")).toBeVisible();
  await page.reload();
  await bench.press("My texts");
  await expect(bench.texts).toHaveText(["two"]);
  await bench.press("Undo the deletion");
  await expect(bench.texts).toHaveText(["two", "one"]);
});

for (const storage of ["allowed", "refused"]) {
  test(`a change of language keeps what was typed and pasted, with storage ${storage}`, async ({
    bench,
    page,
  }) => {
    if (storage === "refused")
      await page.evaluate(() => {
        Storage.prototype.setItem = () => {
          throw new Error("full");
        };
      });
    await bench.type("(typed)");
    await bench.press("Find my bug");
    await bench.paste("Report", "pasted");
    await bench.press("繁體中文");
    await expect(page.getByRole("button", { name: "English" })).toBeVisible();
    if (storage === "allowed") await page.reload();
    await bench.press("找我的 bug");
    await expect(page.getByRole("textbox", { name: "報告" })).toHaveValue("pasted");
    await bench.press("執行");
    await expect(page.getByRole("textbox", { name: "程式" })).toHaveText("(typed)");
  });
}

/** Park and Miller's generator. */
function numbers(seed: number): (below: number) => number {
  let state = seed;
  return (below) => (state = (state * 48_271) % 2_147_483_647) % below;
}

/** Clicks one of the buttons of `selector` in My texts. That takes no more than one text away. */
async function pressInList(
  bench: Bench,
  selector: string,
  pick: (below: number) => number,
  click = (button: Locator) => button.click(),
): Promise<void> {
  await bench.press("My texts");
  const [buttons, rows] = [bench.page.locator(selector), bench.page.locator(".texts li")];
  const [count, before] = [await buttons.count(), await rows.count()];
  if (count > 0) await click(buttons.nth(pick(count)));
  expect(await rows.count()).toBeGreaterThanOrEqual(before - 1);
  await bench.page.keyboard.press("Escape");
}

for (const seed of [1, 2, 3]) {
  test(`no text is lost when two tabs act at random, with seed ${seed}`, async ({ bench, page }) => {
    const pick = numbers(seed * 7919);
    const [tabs, written] = [[bench, await bench.otherTab()], new Set<string>()];
    const write = (how: "append" | "type") => async (tab: Bench) => {
      await tab[how](`<${written.size}>`);
      written.add(await tab.editor.innerText());
    };
    const actions: ((tab: Bench) => Promise<unknown>)[] = [
      write("append"),
      write("append"),
      write("append"),
      write("type"),
      write("type"),
      (tab) => tab.press("New"),
      (tab) => tab.choose(String(1 + pick(4))),
      (tab) => tab.page.reload(),
      (tab) => tab.page.goto(`${ADDRESS}#v1.2.KCsgMSAyKQ`),
      (tab) => tab.example("A first look"),
      (tab) => tab.load(Buffer.from("(file)")),
      (tab) => tab.pasteIntoEditor("ourscheme.html#v1.2.KCsgMSAyKQ"),
      (tab) => tab.press("Run program"),
      async (tab) => {
        await tab.page.getByLabel("Name of this text").fill(`name ${pick(3)}`);
        // To name a text is to keep it, whatever another tab has done to it.
        written.add(await tab.editor.innerText());
      },
      async (tab) => {
        const newer = tab.page.getByRole("button", { name: "Show the newer text" });
        if (await newer.isVisible()) await newer.click();
      },
      async (tab) => {
        await tab.append("!");
        await tab.editor.press("ControlOrMeta+End");
        await tab.editor.press("Backspace");
      },
      async (tab) => {
        await tab.press("繁體中文");
        await tab.press("English");
        await expect(tab.editor).toBeVisible();
      },
      async (tab) => {
        await tab.fillStorage();
        await write("append")(tab);
        await tab.press("New");
        await tab.page.reload();
      },
      (tab) => pressInList(tab, ".texts button:last-child", pick, doubleClick),
      (tab) => pressInList(tab, ".texts .title", pick),
      (tab) => pressInList(tab, ".texts .title", pick),
      (tab) => pressInList(tab, ".texts button:last-child, .bin button", pick),
    ];
    for (const tab of tabs) await tab.press("New");
    for (let count = 0; count < 50; count++) {
      const tab = tabs[pick(2)] ?? bench;
      await tab.page.bringToFront();
      await actions[pick(actions.length)]?.(tab);
    }
    expect(written.size).toBeGreaterThan(5);
    const plain = (text: string) => text.replace(/\s/g, "");
    const kept = await page.evaluate(() =>
      Object.entries(localStorage)
        .filter(([key]) => key.startsWith("ourscheme.text."))
        .map(([, value]) => (JSON.parse(String(value)) as { text: string }).text),
    );
    // An edit only adds to the end of a text here.
    expect([...written].filter((text) => !kept.some((one) => plain(one).startsWith(plain(text))))).toEqual(
      [],
    );
  });
}
