/** One message at a time, at the foot of the page. */

import { box, button, element, fill, type Child } from "./dom";
import { words } from "./words";

const SHOWN_MILLISECONDS = 4000;

export const notice = element("div", { className: "notice", role: "status" });
let timer: ReturnType<typeof setTimeout> | undefined;

function dismiss(): void {
  fill(notice);
}

/** A message with `extra` stays until it is closed. */
export function notify(text: string, extra?: Child): void {
  clearTimeout(timer);
  fill(notice, box("", element("span", {}, text), extra, extra && button(words.close, dismiss)));
  if (!extra) timer = setTimeout(dismiss, SHOWN_MILLISECONDS);
}
