import { join } from "node:path";
import { expect, it } from "vitest";
import { folderOf } from "../support/app.js";
import { runCli } from "../support/cli.js";
import { emptyStore } from "../support/database.js";

const CSV = [
  "Question;Contexts;Answer;Faithful",
  "Fee?;['The fee is £5.'];The fee is £5.;yes",
  "Fee?;['The fee is £5.'];The fee is £6.;no",
].join("\r\n");

async function calibrate(content, ...flags) {
  const path = join(folderOf({ "labels.csv": Buffer.from(content, "latin1") }), "labels.csv");
  return runCli(["calibrate", path, ...flags], { env: await emptyStore() });
}

it("prints the judge beside the baselines, from a spreadsheet's file", async () => {
  const { code, stdout } = await calibrate(CSV);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^local +1\.000 .* 1\/1 +0\/1$/m);
  expect(stdout).toMatch(/^flag everything +0\.500 .* 1\/1 +1\/1$/m);
  expect(stdout).toContain("take these figures as rough");
});

it("prints JSON", async () => {
  const { stdout } = await calibrate(CSV, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ rows: 2, judges: [{ name: "local", kappa: { value: 1 } }] });
});

it("names the line of a bad label", async () => {
  const { code, stderr } = await calibrate(`${CSV}\r\nFee?;x;y;perhaps`);
  expect(code).toBe(2);
  expect(stderr).toContain("labels.csv, line 4: faithful must be true or false");
});
