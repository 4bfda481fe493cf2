/** Text on its way into and out of the page. */

import type { Decoded } from "interpreter";
import { button, element } from "./dom";
import type { Engine } from "./engine";
import { UNTIL_CLOSED, notify } from "./notice";
import { words } from "./words";

const LARGEST_FILE = 8 << 20;
/** No right output is this long. It is no round number, which would look like the end of a buffer. */
const LARGEST_OUTPUT = 500_001;

export interface Opened extends Decoded {
  name: string;
}

type Receiver = (files: Opened[]) => unknown;

export interface Reading {
  /** Then only the start of a large file is taken, since a program that never ends has written it. */
  isOutput?: boolean;
  multiple?: boolean;
}

async function read(files: File[], engine: Engine, receive: Receiver, { isOutput }: Reading): Promise<void> {
  const part = (file: File) => (isOutput ? file.slice(0, LARGEST_OUTPUT) : file);
  const cut = files.filter((file) => part(file).size < file.size).map(({ name }) => name);
  if (cut.length > 0) notify(words.endlessOutput(cut.join(", ")), UNTIL_CLOSED);
  const decode = async (file: File) => {
    const bytes = new Uint8Array(await part(file).arrayBuffer());
    return { name: file.name, ...(await engine.call("decode", bytes)) };
  };
  if (files.some((file) => part(file).size > LARGEST_FILE)) notify(words.fileTooLarge);
  else if (files.length > 0) receive(await Promise.all(files.map(decode)));
}

export function openButton(
  label: string,
  engine: Engine,
  receive: Receiver,
  reading: Reading = {},
): HTMLButtonElement {
  return button(label, () => {
    const input = element("input", { type: "file", multiple: reading.multiple ?? false });
    input.onchange = () => read([...(input.files ?? [])], engine, receive, reading);
    input.click();
  });
}

export function acceptDrops(
  target: HTMLElement,
  engine: Engine,
  receive: Receiver,
  reading: Reading = {},
): void {
  const drop = (event: DragEvent) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    void read(files.slice(0, reading.multiple ? undefined : 1), engine, receive, reading);
  };
  target.addEventListener("drop", drop, { capture: true });
  target.addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
}

export function save(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(text: string, done = words.copied): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(done, done === words.copied ? {} : UNTIL_CLOSED);
  } catch {
    // A host without HTTPS has no clipboard.
    const field = element("textarea", { readOnly: true, value: text, rows: 2, ariaLabel: words.copyByHand });
    notify(words.copyByHand, { extra: field });
    field.select();
  }
}
