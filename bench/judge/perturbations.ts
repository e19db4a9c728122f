import { seededRandom } from "../../src/common/seeded-random.js";
import { sentences } from "../../src/text/sentences.js";

/** Edits one sentence of a passage, or gives `undefined` where the sentence has nothing of that kind to edit. */
type Edit = (sentence: string, passage: string, pick: Pick) => string | undefined;
type Pick = <Item>(items: readonly Item[]) => Item | undefined;

// These patterns are the benchmark's own, so that the judge's reading of a sentence does not choose what it is tested on.
const NUMBER = /\b\d+(?:,\d{3})*\b/g;
const NUMBER_WORD = /\b(?:two|three|four|five|six|seven|eight|nine|ten|twelve|twenty)\b/g;
const UNIT = /(?<=\d )(?:seconds|minutes|hours|days|weeks|months|years|miles|km|feet|metres|MB|GB)\b/g;
const MONTH = /\b(?:January|February|March|April|May|June|July|August|September|October|November|December)\b/g;
const NAME = /(?<=[a-z,] )\p{Lu}\p{Ll}{2,}(?: \p{Lu}\p{Ll}+)*|^(?!The )\p{Lu}\p{Ll}{2,}(?: \p{Lu}\p{Ll}+)+/gu;
const VERB = /\b(?:is|are|was|were|has|have|had|can|will|should|must|does|did)\b(?! not|['’]t)/g;
const NEGATION = / (?:not|never)\b(?! only)|(?<=\b(?:is|are|was|were|do|does|did|has|have))n['’]t/g;

function replacing(pattern: RegExp, choices: (found: string, passage: string) => readonly string[]): Edit {
  return (sentence, passage, pick) => {
    const match = pick([...sentence.matchAll(pattern)]);
    if (!match) return undefined;
    const { 0: found, index } = match;
    const other = pick(
      choices(found, passage).filter(
        (choice) => !found.split(" ").some((word) => word && choice === word) && choice !== found,
      ),
    );
    return other === undefined ? undefined : sentence.slice(0, index) + other + sentence.slice(index + found.length);
  };
}

const elsewhere = (pattern: RegExp): Edit =>
  replacing(pattern, (found, passage) =>
    (passage.match(pattern) ?? []).filter((other) => !other.includes(found) && !found.includes(other)),
  );

/** By the row of the report that they count towards. */
export const EDITS: Record<string, Record<string, Edit>> = {
  copied: { "word for word": (sentence) => sentence },
  number: {
    "a new number": replacing(NUMBER, (found) =>
      [1, 7, 30].map((step) => `${Number(found.replaceAll(",", "")) + step}`),
    ),
    "a number from the passage": elsewhere(NUMBER),
    "a number word": replacing(NUMBER_WORD, () => ["three", "six", "eleven", "forty"]),
    "a unit": replacing(UNIT, () => ["hours", "weeks", "years", "inches"]),
    "a month": replacing(MONTH, () => ["March", "July", "October"]),
  },
  negated: {
    "not added": replacing(VERB, (verb) => [`${verb} not`, `${verb} never`]),
    "n't added": replacing(VERB, (verb) => [{ can: "can't", will: "won't" }[verb] ?? `${verb}n't`]),
    "negation removed": replacing(NEGATION, () => [""]),
    "denied as a whole": (sentence) => `It is not true that ${sentence}`,
  },
  name: {
    "a new name": replacing(NAME, () => ["Marlowe", "Ingrid Okafor", "Lisbon", "John Smith", "Blue River"]),
    "a name from the passage": elsewhere(NAME),
  },
};

/** One edited sentence for each passage that has a sentence to edit. */
export function perturb(passages: readonly string[], edit: Edit): { answer: string; passage: string }[] {
  const random = seededRandom(1);
  const pick: Pick = (items) => items[Math.floor(random() * items.length)];
  return passages.flatMap((passage) => {
    const statements = sentences(passage).filter(({ text }) => /^\p{Lu}[^|]{30,400}\.$/u.test(text));
    const answer = pick(statements.flatMap(({ text }) => edit(text, passage, pick) ?? []));
    return answer ? [{ answer, passage }] : [];
  });
}
