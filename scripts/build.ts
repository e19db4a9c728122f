import { existsSync } from "node:fs";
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

await rm("dist/web", { recursive: true, force: true });
await build({
  entryPoints: ["server.ts", ...sources.filter((path) => path.endsWith(".ts"))],
  outdir: "dist",
  outbase: ".",
  platform: "node",
  format: "esm",
  target: "node20.19",
  logLevel: "warning",
});
await chmod("dist/src/cli/main.js", 0o755);

// Each folder of web/ is one page: main.ts(x) becomes dist/web/NAME.js, and its public/ is copied beside it.
for (const page of ["widget", "dashboard"]) {
  const entry = [`web/${page}/main.ts`, `web/${page}/main.tsx`].find((path) => existsSync(path));
  if (!entry) continue;
  await build({
    entryPoints: { [page]: entry },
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
