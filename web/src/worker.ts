/** The interpreter's own thread. */

import * as interpreter from "interpreter";
import type { Functions, Reply, Request } from "./protocol";

type Exports = Record<keyof Functions, (...parameters: unknown[]) => string>;

const reply = (message: Reply) => postMessage(message);
const listener = { hear: (answer: string) => reply({ answer }) };
let ready: Promise<unknown> | undefined;

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("module" in data) {
    ready = interpreter.default({ module_or_path: data.module }).then(() => interpreter.speak(data.language));
    return;
  }
  const call = (interpreter as unknown as Exports)[data.name];
  ready
    ?.then(() => reply({ result: call(...data.parameters, listener) }))
    .catch((error: unknown) => reply({ failure: String(error) }));
});
