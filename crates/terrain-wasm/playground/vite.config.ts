import { fileURLToPath } from "node:url";

import { defineConfig } from "vite";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  // Relative addresses, so that the folder works under any path of any host.
  base: "./",
  resolve: {
    alias: {
      "terrain-kit": path("../js/index.ts"),
      // The library is given the first part of its module for the whole. See src/parts.ts.
      "terrain_bg.wasm": path("../wasm/parts/0-first.wasm"),
    },
  },
  worker: { format: "es" },
  server: { fs: { allow: [path("..")] } },
  preview: { host: "127.0.0.1", strictPort: true },
  build: {
    outDir: path("../../../target/playground"),
    emptyOutDir: true,
    // The page's security policy takes no `data:` address.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.txt" },
    // three.js, which is fetched only for the 3D view.
    chunkSizeWarningLimit: 700,
  },
});
