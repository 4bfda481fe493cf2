/** One message at a time, at the foot of the page. */

import { Basis } from "./basis";
import { box, button, element, fill, prose, type Child } from "./dom";
import { words } from "./words";

const SHOWN_MILLISECONDS = 4000;

interface Options {
  /** With either of these, the message stays until it is closed. With `about`, it also goes when those change. */
  about?: () => readonly unknown[];
  extra?: Child;
}

export const notice = element("div", { className: "notice", role: "status" });
let timer: ReturnType<typeof setTimeout> | undefined;
let subject: Options["about"];
const basis = new Basis(() => subject?.() ?? [], dismiss);

export function dismiss(): void {
  basis.drop();
  fill(notice);
}

export function notify(text: string, { about, extra }: Options = {}): void {
  const stays = Boolean(about ?? extra);
  clearTimeout(timer);
  subject = about;
  basis.take();
  fill(notice, box("", element("span", {}, ...prose(text)), extra, stays && button(words.close, dismiss)));
  if (!stays) timer = setTimeout(dismiss, SHOWN_MILLISECONDS);
}

/** For a message that stays true. */
export const UNTIL_CLOSED: Options = { about: () => [] };
