import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

const interpreter = gzipSync(readFileSync("generated/ourscheme_bg.wasm"), { level: 9 });

export default defineConfig({
  plugins: [
    viteSingleFile(),
    { name: "built", transformIndexHtml: (html) => html.replace(/<p id="unbuilt">.*?<\/p>/s, "") },
  ],
  resolve: { alias: { interpreter: resolve("generated/ourscheme.js") } },
  define: { PACKED_INTERPRETER: JSON.stringify(interpreter.toString("base64")) },
  build: { rollupOptions: { input: "page.template.html" }, modulePreload: false },
});
