/** The interpreter's own thread. */

import * as interpreter from "interpreter";
import type { Call, Inputs, Name, Outputs, Reply, Request } from "./protocol";

const functions: { [N in Name]: (...parameters: Inputs[N]) => Outputs[N] } = interpreter;
const reply = (message: Reply) => postMessage(message);
let ready: Promise<unknown> | undefined;

function call<N extends Name>({ name, parameters }: Call<N>): Outputs[N] {
  return functions[name](...parameters);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("module" in data) {
    ready = interpreter.default({ module_or_path: data.module }).then(() => interpreter.speak(data.language));
    return;
  }
  ready
    ?.then(() => reply({ result: call(data) }))
    .catch((error: unknown) => reply({ failure: String(error) }));
});
