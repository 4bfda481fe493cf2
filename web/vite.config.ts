import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

const interpreter = gzipSync(readFileSync("generated/ourscheme_bg.wasm"), { level: 9 });

export default defineConfig({
  plugins: [viteSingleFile()],
  define: { PACKED_INTERPRETER: JSON.stringify(interpreter.toString("base64")) },
  build: { rollupOptions: { input: "ourscheme.html" }, modulePreload: false },
});
