/** The page's words, in the language that the user chose or that the browser asks for. */

import { reloadAs } from "./storage";
import { en } from "./words/en";
import { zhTW } from "./words/zh-TW";

export const LANGUAGES = [
  ["en", "English"],
  ["zh-TW", "繁體中文"],
] as const;
export type Language = (typeof LANGUAGES)[number][0];

const PARAMETER = "lang";

function wanted(): Language {
  const tag = new URLSearchParams(location.search).get(PARAMETER) ?? navigator.language;
  return /^zh(-(tw|hant|hk|mo)|$)/i.test(tag) ? "zh-TW" : "en";
}

export const language = wanted();
export const words = language === "en" ? en : zhTW;

/** The choice is in the address, so a bookmark keeps it. */
export function switchTo(chosen: Language): void {
  reloadAs(`?${PARAMETER}=${chosen}`);
}
