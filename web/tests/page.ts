/** Drives the built page from a `file:` address. Every test fails on a request or an uncaught error. */

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";

export const FILE = resolve(import.meta.dirname, "../../docs/ourscheme.html");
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

  /** Puts a file into the editor, which is quicker than typing it. */
  async load(buffer: Buffer): Promise<void> {
    await this.type("; empty");
    await this.open(buffer);
    await expect(this.editor).not.toHaveText("; empty");
  }

  async type(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.press("Delete");
    if (text) await this.page.keyboard.insertText(text);
  }

  async run(text?: string, status = "Done."): Promise<void> {
    if (text !== undefined) await this.type(text);
    await this.press("Run program");
    await expect(this.page.getByText(status)).toBeVisible();
  }

  /** Typing a long text takes the browser quadratic time, where a paste does not. */
  async paste(name: string, text: string): Promise<void> {
    await this.page
      .getByRole("textbox", { name, exact: true })
      .evaluate((area: HTMLTextAreaElement, value) => {
        area.value = value;
        area.dispatchEvent(new Event("input"));
      }, text);
  }

  /** The bytes of the file that a button saves. It is caught on its way, since browsers limit downloads. */
  async saved(name: string): Promise<Buffer> {
    const button = this.page.getByRole("button", { name, exact: true });
    const address = await button.evaluate(
      (element: HTMLElement) =>
        new Promise<string>((done) => {
          const create = URL.createObjectURL.bind(URL);
          HTMLAnchorElement.prototype.click = () => undefined;
          URL.createObjectURL = (file) => {
            URL.createObjectURL = create;
            const reader = new FileReader();
            reader.onload = () => done(reader.result as string);
            reader.readAsDataURL(file as Blob);
            return "blob:caught";
          };
          element.click();
        }),
    );
    return Buffer.from(address.slice(address.indexOf(",") + 1), "base64");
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
