/** The messages between the page and its workers. Their contents have the types that `src/page/` has in Rust. */

import type * as interpreter from "interpreter";

type Functions = Omit<typeof interpreter, "default" | "initSync">;

export type Name = keyof Functions;
export type Inputs = { [N in Name]: Parameters<Functions[N]> };
export type Outputs = { [N in Name]: ReturnType<Functions[N]> };
export type Call<N extends Name = Name> = { [Own in N]: { name: Own; parameters: Inputs[Own] } }[N];

export type Request = { module: WebAssembly.Module; language: string } | Call;
/** The interpreter itself tells of the progress of a run. */
export type Reply = interpreter.Progress | { result: Outputs[Name] } | { failure: string };
