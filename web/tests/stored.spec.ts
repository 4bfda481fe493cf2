import { expect } from "@playwright/test";
import { ADDRESS, Bench, test } from "./page";

/** As the first release of the page wrote them. They must never change. */
const DRAFT_1 =
  '{"version":1,"project":"1-2017","text":"(borrowed)","replaced":{"project":"4","text":"(my 草稿)"},"borrowed":true}';
const LINK_1 = "#v1.4.KG15IOiNieeovyk";

const LINK_2 = "#v2.4.11.KG15IOiNieeovyk";

test("a draft of version 1 opens whole", async ({ bench, page }) => {
  await page.evaluate((draft) => localStorage.setItem("ourscheme.draft", draft), DRAFT_1);
  await page.reload();
  await expect(bench.editor).toHaveText("(borrowed)");
  await expect(page.getByLabel("Project", { exact: true })).toHaveValue("1-2017");
  await bench.press("Back to my text");
  await expect(bench.editor).toHaveText("(my 草稿)");
  await expect(page.getByLabel("Project", { exact: true })).toHaveValue("4");
});

test("links of both versions open whole, and a cut one says so", async ({ bench, page }) => {
  for (const link of [LINK_1, LINK_2]) {
    await page.goto(ADDRESS + link);
    await expect(bench.editor).toHaveText("(my 草稿)");
    await expect(page.getByLabel("Project", { exact: true })).toHaveValue("4");
    await expect(page.locator(".notice")).not.toContainText("cut short");
    for (const cut of [1, 2, 3, 7]) {
      await page.goto(ADDRESS + link.slice(0, -cut));
      await expect(page.locator(".notice")).toContainText("cut short");
      await bench.press("Close");
    }
  }
});

test("a link is written in version 2", async ({ bench, page }) => {
  await bench.choose("4");
  await bench.type("(my 草稿)");
  // Without a clipboard, the page shows the text.
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await bench.press("Copy a link");
  await expect(page.locator(".notice textarea")).toHaveValue(ADDRESS + LINK_2);
});

test("one's own text outlives a link, a reload and examples", async ({ bench, page }) => {
  await bench.type("(mine)");
  await page.goto(`${ADDRESS}#v1.2.KCsgMSAyKQ`);
  await expect(bench.editor).toHaveText("(+ 1 2)");
  await page.reload();
  await page.getByLabel("Examples").selectOption("reading");
  await bench.editor.press("Space");
  await page.getByLabel("Examples").selectOption("order");
  await bench.type("(edited example)");
  await page.getByLabel("Examples").selectOption("adder");
  await bench.press("Back to my text");
  await expect(bench.editor).toHaveText("(edited example)");
  await bench.press("Back to my text");
  await page.reload();
  await expect(bench.editor).toHaveText("(mine)");
  await expect(page.getByLabel("My texts").locator("option")).toHaveText(["My texts", /edited example/]);
});

test("two tabs keep their own texts, also after both are closed", async ({ bench, page, context }) => {
  await bench.type("(start)");
  const other = new Bench(await context.newPage());
  await other.page.goto(ADDRESS);
  await expect(other.editor).toHaveText("(start)");
  await page.bringToFront();
  await bench.type("(first tab)");
  await other.page.bringToFront();
  await other.choose("2");
  await other.type("(second tab)");
  await page.reload();
  await expect(bench.editor).toHaveText("(first tab)");
  await expect(page.getByLabel("Project", { exact: true })).toHaveValue("3");

  const later = new Bench(await context.newPage());
  await later.page.goto(ADDRESS);
  await expect(later.editor).toHaveText("(second tab)");
  await later.page.getByLabel("My texts").selectOption({ index: 1 });
  await expect(later.editor).toHaveText("(first tab)");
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
    await page.getByLabel("Language").selectOption("zh-TW");
    await expect(page.getByLabel("語言")).toBeVisible();
    if (storage === "allowed") await page.reload();
    await bench.press("找我的 bug");
    await expect(page.getByRole("textbox", { name: "報告" })).toHaveValue("pasted");
    await bench.press("執行");
    await expect(page.getByRole("textbox")).toHaveText("(typed)");
  });
}
