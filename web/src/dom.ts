/** Building elements. Every string becomes a text node, so nothing that a user wrote can be markup. */

export type Child = Node | string | false | null | undefined;
type Tag = keyof HTMLElementTagNameMap;

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function element<T extends Tag>(
  tag: T,
  properties: Partial<HTMLElementTagNameMap[T]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[T] {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, ...children);
  return made;
}

export function box(className: string, ...children: Child[]): HTMLDivElement {
  return element("div", { className }, ...children);
}

export function button(label: string, action: () => unknown, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick: action }, label);
}

/** For a button that moves away when it is pressed. The rest of a double click would hit the next one. */
export function singleButton(label: string, action: () => unknown, className = ""): HTMLButtonElement {
  const made = button(label, action, className);
  made.onclick = ({ detail }) => detail > 1 || action();
  return made;
}

/** A sentence in which backquotes mark code. In that, a private character stands for a backquote. */
export function prose(text: string): Child[] {
  const code = (piece: string) => element("code", {}, piece.replaceAll("\ue060", "`"));
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? code(piece) : piece));
}

export function paragraph(text: string, className = ""): HTMLParagraphElement {
  return element("p", { className }, ...prose(text));
}

export function select<Value extends string>(
  label: string,
  options: readonly (readonly [Value, string])[],
  chosen: (value: Value) => void,
): HTMLSelectElement {
  const made = element(
    "select",
    { ariaLabel: label },
    ...options.map(([value, text]) => element("option", { value }, text)),
  );
  made.onchange = () => chosen(made.value as Value);
  return made;
}

/** Buttons of which one is pressed at a time. */
export function switcher<Value extends string>(
  options: Record<Value, string>,
  chosen: (value: Value) => void,
): { bar: HTMLElement; choose: (value: Value) => void } {
  const buttons = (Object.keys(options) as Value[]).map(
    (value) => [value, button(options[value], () => choose(value))] as const,
  );
  function choose(wanted: Value): void {
    for (const [value, made] of buttons) made.ariaPressed = String(value === wanted);
    chosen(wanted);
  }
  return { bar: box("switcher", ...buttons.map(([, made]) => made)), choose };
}
