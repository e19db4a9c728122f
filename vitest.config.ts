import { defineConfig } from "vitest/config";

const shared = { setupFiles: "tests/support/clean-environment.ts", testTimeout: 60_000, hookTimeout: 60_000 };
const project = (name: string, test: object): object => ({ test: { name, ...shared, ...test } });

export default defineConfig({
  test: {
    globalSetup: "tests/support/build.ts",
    // The default leaves a core idle, which on two is half the machine.
    maxWorkers: "100%",
    projects: [
      project("unit", { include: ["tests/**/*.test.ts"], exclude: ["tests/{browser,faults,store/postgres}/**"] }),
      // Every *.store.test.ts is a contract suite: it runs on SQLite above, and again here.
      project("postgres", {
        include: ["tests/**/*.store.test.ts", "tests/store/postgres/**/*.test.ts"],
        provide: { store: "postgres" },
      }),
      project("browser", { include: ["tests/browser/**/*.test.ts"], fileParallelism: false }),
      project("faults", { include: ["tests/faults/**/*.test.ts"], fileParallelism: false, testTimeout: 600_000 }),
    ],
  },
});
