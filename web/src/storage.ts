/** The browser's storage. A tab's own copy of a value comes first, so that another tab cannot replace it. */

export type Fields = Record<string, unknown>;

/** What this tab has kept, also where the browser refuses to. */
const kept = new Map<string, string>(Object.entries(Object(history.state) as Record<string, string>));
if (kept.size > 0) history.replaceState(null, "");

/** Gives undefined if the browser refuses. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function parse(stored: string | null | undefined): Fields {
  return Object(attempt(() => JSON.parse(stored ?? "{}") as unknown)) as Fields;
}

/** The value of version 1 under `key`, or no fields. */
export function recall(key: string): Fields {
  const shared = attempt(() => localStorage.getItem(key));
  const { version } = parse(shared);
  // That of a later release is set aside, so that this page does not overwrite it.
  if (shared && typeof version === "number" && version !== 1)
    attempt(() => localStorage.setItem(`${key}.${version}`, shared));
  const fields = parse(kept.get(key) ?? attempt(() => sessionStorage.getItem(key)) ?? shared);
  return fields.version === 1 ? fields : {};
}

/** The same, as the tab that wrote last has left it. */
export function recallShared(key: string): Fields {
  const fields = parse(attempt(() => localStorage.getItem(key)));
  return fields.version === 1 ? fields : {};
}

/** Says whether the browser has kept it for a later visit. With `where`, it is kept only for this tab. */
export function keep(key: string, fields: object, where?: "tab"): boolean {
  const stored = JSON.stringify({ version: 1, ...fields });
  kept.set(key, stored);
  const write = (storage: Storage) => {
    storage.setItem(key, stored);
    return true;
  };
  // An older copy must not hide the shared one.
  if (!attempt(() => write(sessionStorage))) attempt(() => sessionStorage.removeItem(key));
  return !where && (attempt(() => write(localStorage)) ?? false);
}

/** Loads the page again from `address`, with all that this tab has kept. */
export function reloadAs(address: string): void {
  history.replaceState(Object.fromEntries(kept), "", address);
  location.reload();
}
