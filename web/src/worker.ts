/** The interpreter's own thread. */

import * as interpreter from "../generated/ourscheme";
import type { Reply, Request } from "./protocol";

const reply = (message: Reply) => postMessage(message);
const listener = { hear: (answer: string) => reply({ answer }) };
let ready: Promise<unknown> | undefined;

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("module" in data) {
    ready = interpreter.default({ module_or_path: data.module }).then(() => interpreter.speak(data.language));
    return;
  }
  const call = interpreter[data.name] as (...parameters: unknown[]) => string;
  ready
    ?.then(() => reply({ result: call(...data.parameters, listener) }))
    .catch((error: unknown) => reply({ failure: String(error) }));
});
