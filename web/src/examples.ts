/** Programs to start from. */

import hanoi from "../../examples/hanoi.scm?raw";
import primes from "../../examples/primes.scm?raw";
import adder from "../../examples/project-3/adder.in?raw";
import type { Program } from "./program";
import type { words } from "./words";

export const EXAMPLES: Record<keyof typeof words.examples, Program> = {
  start: {
    project: "3",
    text: `(define (fact n)
  (if (= n 0)
      1
      (* n (fact (- n 1)))))
(fact 5)
(cons 1 '(2.5 "three"))
(fact "5")
(exit)
`,
  },
  reading: {
    project: "1",
    text: `(1 . (2 . (3)))\n'a +.5 #f "a\\tb"\n(1 2) (3 . 4 5) this is dropped\n"no end\n(1 (2\n`,
  },
  order: { project: "2", text: `(+ "a" nope)\n(cons nope)\n(if (> 1 2) 3)\n(car (define x 1))\n(exit)\n` },
  adder: { project: "3", text: adder },
  hanoi: { project: "full", text: hanoi.replace(/^#!.*\n/, "") },
  primes: { project: "full", text: primes.replace(/^#!.*\n/, "") },
};
