/** A list of choices over the page. Unlike a `select`, it does nothing until one is pressed. */

import { box, button, element, fill, type Child } from "./dom";
import { words } from "./words";

export class Dialog {
  private readonly body = box("choices");
  readonly element: HTMLDialogElement;

  constructor(title: string) {
    const head = box(
      "toolbar",
      element("h3", {}, title),
      button(words.close, () => this.close()),
    );
    this.element = element("dialog", { ariaLabel: title }, head, this.body);
    // A click beside it lands on the element itself.
    this.element.onclick = ({ target, detail }) => target === this.element && detail < 2 && this.close();
  }

  fill(...children: Child[]): void {
    fill(this.body, ...children);
  }

  open(): void {
    this.element.showModal();
  }

  close(): void {
    this.element.close();
  }
}
