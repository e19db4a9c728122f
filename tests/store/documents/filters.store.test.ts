import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Filter, filterSchema } from "../../../src/contract/filter.js";
import type { Metadata } from "../../../src/contract/passage.js";
import { ADMIN, testDocuments } from "../../support/documents.js";

const DAYS = ["2024-12-31", "2025-01-01", "2025-01-02"];
const name = fc.constantFrom("team", "size", "when", "a'b\".$[0]");
const text = fc.constantFrom("ops", "Ops", "1", "true", "", "%", "é", "' or 1=1 --", ...DAYS);
const number = fc.constantFrom(-1, 0, 1, 2.5, 10, 1e21);
const scalar = fc.oneof(text, number, fc.boolean());
const bound = fc.oneof(number, fc.constantFrom(...DAYS));
const metadata = fc.dictionary(name, fc.oneof(scalar, fc.array(text, { maxLength: 3 })), { minKeys: 2 });
const operator = fc.oneof(
  fc.dictionary(fc.constantFrom("$eq", "$ne"), scalar),
  fc.record({ $in: fc.array(scalar, { maxLength: 4 }) }),
  fc.dictionary(fc.constantFrom("$gt", "$gte", "$lt", "$lte"), bound, { maxKeys: 2 }),
);
const filter = fc.dictionary(name, fc.oneof(scalar, operator), { maxKeys: 2 }).map((one) => filterSchema.parse(one));

/** The rules again, as plainly as they can be put. */
function matches(fields: Metadata, conditions: Filter) {
  return Object.entries(conditions).every(([field, condition]) => {
    const values = [fields[field] ?? []].flat();
    return Object.entries(typeof condition === "object" ? condition : { $eq: condition }).every(([test, wanted]) => {
      const comparable = values.filter((one) =>
        typeof wanted === "number" ? typeof one === "number" : DAYS.includes(one),
      );
      return {
        $eq: () => values.includes(wanted),
        $ne: () => !values.includes(wanted),
        $in: () => values.some((one) => wanted.includes(one)),
        $gt: () => comparable.some((one) => one > wanted),
        $gte: () => comparable.some((one) => one >= wanted),
        $lt: () => comparable.some((one) => one < wanted),
        $lte: () => comparable.some((one) => one <= wanted),
      }[test]();
    });
  });
}

describe("filters", () => {
  it("admit the same documents in listing and in search as the rules do", async () => {
    const all = fc.sample(metadata, { seed: 1, numRuns: 40 }).map((fields, n) => ({
      documentId: `d${n + 10}`,
      text: "A note.",
      metadata: fields,
    }));
    const { documents, retriever } = await testDocuments(all);
    const sizes = new Set();
    await fc.assert(
      fc.asyncProperty(filter, async (filter) => {
        const expected = all.filter((one) => matches(one.metadata, filter)).map((one) => one.documentId);
        const listed = await documents.list(ADMIN, { filter, limit: 50 });
        const found = await retriever.search("note", { scope: ADMIN, filter, k: 50 });
        expect(listed.documents.map((one) => one.documentId)).toEqual(expected);
        expect(found.passages.map((one) => one.documentId)).toEqual(expected);
        sizes.add(expected.length);
      }),
      { seed: 2, numRuns: 200 },
    );
    expect(sizes.size).toBeGreaterThan(8);
  });

  it.each([
    [{ $lte: "2025-03-01" }, ["evening", "morning"]],
    [{ $gt: "2025-03-01" }, ["west"]],
    [{ $lt: "2025-03-01" }, []],
    [{ $gte: "2025-03-01T13:00:00+01:00", $lt: "2025-03-02" }, ["evening"]],
  ])("compare times as instants, and take a bare date as its whole day: %j", async (date, expected) => {
    const dates = { morning: "2025-03-01", evening: "2025-03-01T22:00:00", west: "2025-03-01T22:00:00-05:00" };
    const { documents } = await testDocuments(
      Object.entries(dates).map(([title, date]) => ({ title, date, text: "." })),
    );
    const listed = await documents.list(ADMIN, { filter: { date }, limit: 5 });
    expect(listed.documents.map((one) => one.title)).toEqual(expected);
  });
});
