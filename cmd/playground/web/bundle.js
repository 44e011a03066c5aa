// Bundles the page: node bundle.js OUT_FOLDER PATH_OF_GO'S_wasm_exec.js PATH_OF_THE_CHECKER.wasm
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { buildSync } from "esbuild";

const [outdir, goRuntime, checker] = process.argv.slice(2);
buildSync({
  entryPoints: ["src/main.ts", "src/engine.worker.ts", "src/layout.worker.ts", "src/style.css"],
  alias: { "go-runtime": goRuntime, "brotli-binary": "brotli-dec-wasm/web/bg.wasm" },
  loader: { ".wasm": "binary" },
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  logLevel: "error",
  outdir,
});
copyFileSync("src/index.html", join(outdir, "index.html"));

// The page unpacks the checker itself, since few static hosts compress WebAssembly. Its name
// keeps them from trying. The highest quality would take a minute more.
const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
writeFileSync(join(outdir, "checker.bin"), brotliCompressSync(readFileSync(checker), { params }));

// The site redistributes these packages, so it carries their licences.
const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const notices = Object.entries(packages)
  .filter(([folder, { dev }]) => folder !== "" && !dev)
  .map(([folder, { license }]) => {
    const files = readdirSync(folder).filter((name) => name.startsWith("LICENSE"));
    const texts = files.map((name) => readFileSync(join(folder, name), "utf8"));
    return [`${folder.replace("node_modules/", "")} (${license})`, ...texts].join("\n\n");
  });
writeFileSync(join(outdir, "licences.txt"), [readFileSync("../../../LICENSE", "utf8"), ...notices].join("\n\n"));
