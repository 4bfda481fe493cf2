/** Calls the interpreter in a worker, so that no program can freeze the page. */

import type { Progress } from "interpreter";
import { fromBase64 } from "./base64";
import type { Inputs, Name, Outputs, Reply, Request } from "./protocol";
import { language } from "./words";
import InterpreterWorker from "./worker?worker&inline";

/** The WebAssembly module, in gzip and then base64. The build puts it here. */
declare const PACKED_INTERPRETER: string;

async function compile(): Promise<WebAssembly.Module> {
  const unpacked = new Blob([fromBase64(PACKED_INTERPRETER)])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

let compiled: Promise<WebAssembly.Module> | undefined;

export class Stopped extends Error {}

interface Job {
  request: { name: Name; parameters: Inputs[Name] };
  resolve(result: unknown): void;
  reject(reason: Error): void;
}

export class Engine {
  onProgress?: (progress: Progress) => void;
  private worker?: Worker;
  /** The first is running. */
  private jobs: Job[] = [];

  call<N extends Name>(name: N, ...parameters: Inputs[N]): Promise<Outputs[N]> {
    return new Promise((resolve, reject) => {
      if (this.jobs.push({ request: { name, parameters }, resolve, reject }) === 1) void this.startNext();
    });
  }

  /** Ends every call with `Stopped`. */
  stop(): void {
    if (this.jobs.length === 0) return;
    this.discardWorker();
    for (const job of this.jobs.splice(0)) job.reject(new Stopped());
  }

  private discardWorker(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
  }

  private async startNext(): Promise<void> {
    const job = this.jobs[0];
    if (!job) return;
    try {
      const module = await (compiled ??= compile());
      if (job !== this.jobs[0]) return;
      if (!this.worker) {
        this.worker = new InterpreterWorker();
        this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
        this.worker.onerror = ({ message }) => this.receive({ failure: message });
        this.worker.postMessage({ module, language } satisfies Request);
      }
      this.worker.postMessage(job.request);
    } catch (error) {
      this.receive({ failure: String(error) });
    }
  }

  private receive(reply: Reply): void {
    if ("kind" in reply) {
      this.onProgress?.(reply);
      return;
    }
    const job = this.jobs.shift();
    if ("result" in reply) {
      job?.resolve(reply.result);
    } else {
      // The module's memory may be in any state after a trap.
      this.discardWorker();
      job?.reject(new Error(reply.failure));
    }
    void this.startNext();
  }
}
