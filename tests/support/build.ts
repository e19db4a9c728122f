import { execSync } from "node:child_process";

/** Worker threads, the command line and the pages run from dist/, so tests need it fresh. */
export default function build() {
  execSync("npm run --silent build", { stdio: "inherit" });
}
