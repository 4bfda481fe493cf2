/** Text on its way into and out of the page. */

import { button, element } from "./dom";
import type { Engine } from "./engine";
import { notify } from "./notice";
import { words } from "./words";

const LARGEST_FILE = 8 << 20;
/** It is no round number, which would look like the end of a buffer. */
const START_OF_FILE = 200_001;

type Receiver = (text: string) => void;

/** `start` takes only the start of a file that is too large, as is the output of a program that never ends. */
export type Portion = "whole" | "start";

async function read(
  file: File | undefined,
  engine: Engine,
  receive: Receiver,
  portion: Portion,
): Promise<void> {
  if (!file) return;
  const part = portion === "start" ? file.slice(0, START_OF_FILE) : file;
  if (part.size > LARGEST_FILE) notify(words.fileTooLarge);
  else receive(await engine.call("decode", new Uint8Array(await part.arrayBuffer())));
}

export function openButton(
  label: string,
  engine: Engine,
  receive: Receiver,
  portion: Portion = "whole",
): HTMLButtonElement {
  return button(label, () => {
    const input = element("input", { type: "file" });
    input.onchange = () => read(input.files?.[0], engine, receive, portion);
    input.click();
  });
}

export function acceptDrops(
  target: HTMLElement,
  engine: Engine,
  receive: Receiver,
  portion: Portion = "whole",
): void {
  const drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void read(file, engine, receive, portion);
  };
  target.addEventListener("drop", drop, { capture: true });
}

export function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(words.copied);
  } catch {
    // A host without HTTPS has no clipboard.
    const field = element("textarea", { readOnly: true, value: text, rows: 2, ariaLabel: words.copyByHand });
    notify(words.copyByHand, field);
    field.select();
  }
}
