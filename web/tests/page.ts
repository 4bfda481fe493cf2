/** Drives the built page from a `file:` address. Every test fails on a request or an uncaught error. */

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";

export const FILE = resolve(import.meta.dirname, "../dist/ourscheme.html");
export const ADDRESS = pathToFileURL(FILE).href;
export const SHARED = resolve(import.meta.dirname, "../../../shared");

export class Bench {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "Program", exact: true });
  }

  get answers() {
    return this.page.locator(".answers > li");
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async choose(project: string): Promise<void> {
    await this.page.getByLabel("Project", { exact: true }).selectOption(project);
  }

  /** Gives a file to the first button that opens one. */
  async open(buffer: Buffer): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.getByRole("button", { name: "Open a file" }).first().click();
    await (await chooser).setFiles({ name: "file.txt", mimeType: "text/plain", buffer });
  }

  async type(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async run(text?: string, status = "Done."): Promise<void> {
    if (text !== undefined) await this.type(text);
    await this.press("Run program");
    await expect(this.page.getByText(status)).toBeVisible();
  }

  /** The bytes of the file that a button saves. */
  async saved(name: string): Promise<Buffer> {
    let path = "";
    // The browser silently drops a download that follows too many others.
    await expect(async () => {
      const download = this.page.waitForEvent("download", { timeout: 5000 });
      const [saved] = await Promise.all([download, this.press(name)]);
      path = await saved.path();
    }).toPass();
    return readFileSync(path);
  }
}

export const test = base.extend<{ bench: Bench }>({
  bench: async ({ page, context }, use) => {
    const trouble: string[] = [];
    context.on("request", (request) => {
      if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(ADDRESS))
        trouble.push(request.url());
    });
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    await page.goto(ADDRESS);
    await use(new Bench(page));
    expect(trouble).toEqual([]);
  },
});
