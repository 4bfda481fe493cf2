/** How far a new line is indented. It is only a matter of style, so it need not ask the interpreter. */

/** The forms whose body is indented by two columns, and not lined up with the first operand. */
const WITH_BODY = ["define", "lambda", "let"];

/** The column for a line that follows `text`. */
export function indentation(text: string): number {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\\n])*"?|;.*|[()]/g)) {
    if (token === "(") open.push(index);
    else if (token === ")") open.pop();
  }
  const start = open.at(-1);
  if (start === undefined) return 0;
  const column = start - (text.lastIndexOf("\n", start) + 1);
  const [lead, head, operand] = /^\(([^\s()'";]+)( +(?=[^\s;]))?/.exec(text.slice(start)) ?? [];
  if (!lead || !head) return column + 1;
  return column + (operand && !WITH_BODY.includes(head) ? lead.length : 2);
}
