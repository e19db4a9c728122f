import { chmod, cp, readdir, rm } from "node:fs/promises";
import { build, type Plugin } from "esbuild";

/** The widget adopts its styles inside a shadow root, so it needs them as a string. */
const stylesAsText: Plugin = {
  name: "styles-as-text",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [path],
        bundle: true,
        minify: true,
        write: false,
        target: "chrome111",
      });
      return { contents: outputFiles[0]?.text, loader: "text" };
    }),
};

const sources = (await readdir("src", { recursive: true })).map((path) => `src/${path}`);

// A quick rebuild keeps the type declarations, which only `prepare` writes.
await rm(process.argv.includes("--clean") ? "dist" : "dist/web", { recursive: true, force: true });
await build({
  entryPoints: ["server.ts", ...sources.filter((path) => /\.(ts|json)$/.test(path))],
  loader: { ".json": "copy" },
  outdir: "dist",
  outbase: ".",
  platform: "node",
  format: "esm",
  target: "node20.19",
  logLevel: "warning",
});
await chmod("dist/src/cli/main.js", 0o755);

// Each folder of web/ is one page: main.tsx becomes dist/web/NAME.js, and its public/ is copied beside it.
for (const page of ["widget", "dashboard"]) {
  await build({
    entryPoints: { [page]: `web/${page}/main.tsx` },
    outdir: "dist/web",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "linked",
    plugins: page === "widget" ? [stylesAsText] : [],
    logLevel: "warning",
  });
  await cp(`web/${page}/public`, "dist/web", { recursive: true });
}
