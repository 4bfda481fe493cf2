/** Drives the built page from a `file:` address. Every test fails on a request or an uncaught error. */

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export const FILE = resolve(import.meta.dirname, "../../docs/ourscheme.html");
export const ADDRESS = pathToFileURL(FILE).href;
export const SHARED = resolve(import.meta.dirname, "../../../shared");

export const OUTPUT = "Your program's output";

/** What a session writes that has these answers, and then `(exit)`. */
export function session(...answers: string[]): string {
  const body = answers.map((answer) => `> ${answer}\n\n`).join("");
  return `Welcome to OurScheme!\n\n${body}> \nThanks for using OurScheme!`;
}

/** A report of the grader, which may lack the student's output. */
export function report(input: string, right: string, own?: string): string {
  const end = own === undefined ? "" : `\n你的程式的輸出是>>${own}<<`;
  return `Input為>>${input}<<\n正確的輸出應該是>>${right}<<${end}`;
}

/** Firefox's driver can only send single clicks, so the second one is sent as a browser would send it. */
export async function doubleClick(target: Locator): Promise<void> {
  const centre = await target.evaluate((element) => {
    element.scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  });
  await target.click();
  await target.page().evaluate(({ x, y }) => {
    document.elementFromPoint(x, y)?.dispatchEvent(new MouseEvent("click", { bubbles: true, detail: 2 }));
  }, centre);
}

export class Bench {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "Program", exact: true });
  }

  get answers() {
    return this.page.locator(".answers > li");
  }

  get project() {
    return this.page.getByLabel("Project", { exact: true });
  }

  get notice() {
    return this.page.locator(".notice");
  }

  get cards() {
    return this.page.locator(".card");
  }

  /** The names in My texts, while that is open. */
  get texts() {
    return this.page.locator(".texts .title");
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async choose(project: string): Promise<void> {
    await this.project.selectOption(project);
  }

  async example(name: string): Promise<void> {
    await this.press("Examples");
    await this.press(name);
  }

  async reopen(name: string): Promise<void> {
    await this.press("My texts");
    await this.press(name);
  }

  /** Opens the page in another tab, which has a session of its own. */
  async otherTab(): Promise<Bench> {
    const page = await this.page.context().newPage();
    await page.goto(ADDRESS);
    return new Bench(page);
  }

  /** Pastes `text` into the editor. A test has no clipboard of its own. */
  async pasteIntoEditor(text: string): Promise<void> {
    await this.editor.evaluate((editor, pasted) => {
      const event = new Event("paste", { bubbles: true, cancelable: true });
      const getData = (type: string) => (type === "text/plain" ? pasted : "");
      editor.dispatchEvent(Object.assign(event, { clipboardData: { getData } }));
    }, text);
  }

  /** Makes the browser's local storage refuse every write, or take them again, until the next load. */
  async fillStorage(isFull = true): Promise<void> {
    await this.page.evaluate((refuses) => {
      const own = window as { setItem?: Storage["setItem"] };
      const usual = (own.setItem ??= Reflect.get(Storage.prototype, "setItem"));
      Storage.prototype.setItem = function (key, value) {
        if (refuses && this === localStorage) throw new Error("full");
        usual.call(this, key, value);
      };
    }, isFull);
  }

  /** Adds `text` at the end of the program. */
  async append(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  /** Gives a file to the last button that opens one. */
  async open(buffer: Buffer): Promise<void> {
    await this.give("Open a file", { "file.txt": buffer });
  }

  async give(label: string, files: Record<string, Buffer>): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.getByRole("button", { name: label }).last().click();
    const named = Object.entries(files).map(([name, buffer]) => ({ name, mimeType: "text/plain", buffer }));
    await (await chooser).setFiles(named);
  }

  /** Puts a file into the editor, which is quicker than typing it. */
  async load(buffer: Buffer): Promise<void> {
    await this.press("New");
    await this.open(buffer);
    await expect(this.editor).not.toHaveText("");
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

  /** Fills in the fields of Find my bug, and asks for the verdict. */
  async judge(fields: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(fields)) await this.paste(name, text);
    await this.press("Find the bugs");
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
