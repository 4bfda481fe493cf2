/** The page's words, in the language that the user chose or that the browser asks for. */

import { attempt, reloadAs } from "./storage";
import { en } from "./words/en";
import { zhTW } from "./words/zh-TW";

const PARAMETER = "lang";
const KEY = "ourscheme.language";

function wanted(): "en" | "zh-TW" {
  const chosen =
    new URLSearchParams(location.search).get(PARAMETER) ?? attempt(() => localStorage.getItem(KEY));
  return /^zh(-(tw|hant|hk|mo)|$)/i.test(chosen ?? navigator.language) ? "zh-TW" : "en";
}

export const language = wanted();
export const words = language === "en" ? en : zhTW;
/** In that language itself, so that its readers find it. */
export const otherLanguage = language === "en" ? "繁體中文" : "English";

/** The choice is in the address too, in case the browser stores nothing. */
export function switchLanguage(): void {
  const other = language === "en" ? "zh-TW" : "en";
  attempt(() => localStorage.setItem(KEY, other));
  reloadAs(`?${PARAMETER}=${other}`);
}
