import { countEach, groupBy } from "../../common/group-by.js";
import type { Topic } from "../../contract/monitor.js";
import { fold, terms } from "../../text/terms.js";
import { TermIndex, termVectors } from "../term-vectors.js";

/** The least mean cosine with a topic's questions at which another joins them. */
const SAME_TOPIC = 0.25;
const TITLE_WORDS = 4;
const EXAMPLES = 8;

const segmenter = new Intl.Segmenter("en", { granularity: "word" });

export interface Asked {
  turnId: string;
  question: string;
  askedAt: number;
}

/** Groups questions, given newest first, by the words that they share. Returns the `most` largest groups. */
export function groupByTopic(asked: Asked[], most: number): Topic[] {
  const groups: Asked[][] = [];
  const sums = new TermIndex();
  const vectors = termVectors(asked.map(({ question }) => question));
  for (const [place, question] of asked.entries()) {
    const vector = vectors[place] ?? new Map();
    let nearest = { group: groups.length, likeness: SAME_TOPIC };
    for (const [group, product] of sums.dotProducts(vector)) {
      const likeness = product / (groups[group]?.length ?? 1);
      if (likeness >= nearest.likeness) nearest = { group, likeness };
    }
    if (nearest.group === groups.length) groups.push([]);
    groups[nearest.group]?.push(question);
    sums.add(nearest.group, vector);
  }
  return groups
    .sort((a, b) => b.length - a.length)
    .slice(0, most)
    .map(describe);
}

function describe(group: Asked[]): Topic {
  const questions = [...groupBy(group, ({ question }) => fold(question).replace(/[^\p{L}\p{N}]/gu, "")).values()]
    .flatMap(([latest, ...earlier]) =>
      latest ? [{ turnId: latest.turnId, question: latest.question, count: earlier.length + 1 }] : [],
    )
    .sort((a, b) => b.count - a.count);
  return {
    title: titleOf(questions.map(({ question }) => question)),
    count: group.length,
    lastAskedAt: Math.max(...group.map(({ askedAt }) => askedAt)),
    questions: questions.slice(0, EXAMPLES),
  };
}

/** The words that most of the questions share, spelled and ordered as in the one that has most of them. */
function titleOf(questions: string[]): string {
  const [first = ""] = questions;
  const spread = countEach(questions.flatMap((question) => [...new Set(terms(question))]));
  const widest = Math.max(...spread.values());
  const isShared = (word: string): boolean => terms(word).some((term) => (spread.get(term) ?? 0) > widest / 2);
  const [words = []] = questions
    .slice(0, EXAMPLES)
    .map((question) => distinctWords(question).filter(isShared))
    .sort((a, b) => b.length - a.length);
  // A question that stands alone, or whose words all recur, says it best itself.
  const title = questions.length > 1 && words.length > 0 && words.length <= TITLE_WORDS ? words.join(" ") : first;
  return title.charAt(0).toUpperCase() + title.slice(1);
}

/** In order, leaving out later forms of the same word. */
function distinctWords(text: string): string[] {
  const words = Array.from(segmenter.segment(text), ({ segment }) => segment);
  return [...groupBy(words, (word) => terms(word).join()).values()].flatMap((forms) => forms.slice(0, 1));
}
