import { expect, it } from "vitest";
import { readLabelledTurns } from "../../../src/eval/calibration/labels.js";
import { testApp } from "../../support/app.js";
import { turnRecord } from "../../support/turns.js";

it("reads the turns that the operator labelled, and no others", async () => {
  const app = await testApp();
  const turns = ["Right.", "Wrong.", "Unlabelled."].map((answer, n) =>
    turnRecord({ answer, createdAt: new Date(n).toISOString() }),
  );
  for (const turn of turns) await app.turns.record(turn, "visitor");
  await expect(readLabelledTurns(app)).rejects.toThrow("No turn has been labelled yet");

  await app.turns.label(turns[0]!.turnId, true);
  await app.turns.label(turns[1]!.turnId, false);
  expect(await readLabelledTurns(app)).toMatchObject([
    { sample: { answer: "Right.", contexts: turns[0]!.contexts }, faithful: true, group: turns[0]!.conversationId },
    { sample: { answer: "Wrong." }, faithful: false },
  ]);
});
