/** The glue that `web/build` generates. It is declared here, so that checking the page needs no Rust. */
declare module "interpreter" {
  export default function start(source: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function speak(language: string): void;
}
