import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { seededRandom } from "../src/common/seeded-random.js";

export interface SyntheticPassage {
  id: string;
  title: string;
  text: string;
}

/** English's commonest words take the top ranks, so that stop words and stemming have their usual work. */
const COMMON_WORDS =
  "the of and in a to was is for as on by with that at from it his an were are which this also be has or had first one their its after new who they two her she been other when there all during into time more years most only over some would later".split(
    " ",
  );
const SYLLABLES = [..."bdfghklmnprstvz"].flatMap((consonant) => [..."aeiou"].map((vowel) => consonant + vowel));
const ENDINGS = ["", "", "n", "r", "s", "ed", "ing", "tion"];
const VOCABULARY_SIZE = 200_000;
const NAMES_PER_SENTENCE = 0.7;

/** Passages of about 110 words whose frequencies follow Zipf's law. Each is about one name, and mentions others. */
export function* syntheticCorpus(count: number, seed = 1): Generator<SyntheticPassage> {
  const random = seededRandom(seed);
  const between = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const word = zipfWords(random);

  for (let index = 0; index < count; index += 1) {
    const title = nameOf(index);
    const sentences: string[] = [];
    for (let left = between(70, 130); left > 0; ) {
      const words = Array.from({ length: between(10, 26) }, word);
      // Squaring makes a few names famous and most of them rare.
      if (random() < NAMES_PER_SENTENCE) words[between(2, 9)] = nameOf(Math.floor(random() ** 2 * count));
      if (random() < 0.2) words.push("in", String(between(1800, 2025)));
      if (sentences.length === 0) words[0] = title;
      sentences.push(`${capitalized(words.join(" "))}.`);
      left -= words.length + 1;
    }
    yield { id: `p${index}`, title, text: sentences.join(" ") };
  }
}

/** As JSONL, streamed. */
export function writeSyntheticCorpus(path: string, count: number, seed = 1): Promise<void> {
  function* lines(): Generator<string> {
    for (const passage of syntheticCorpus(count, seed)) yield `${JSON.stringify(passage)}\n`;
  }
  return pipeline(lines, createWriteStream(path));
}

function zipfWords(random: () => number): () => string {
  const invented = (rank: number): string => spell(rank + SYLLABLES.length) + ENDINGS[rank % ENDINGS.length];
  const vocabulary = Array.from({ length: VOCABULARY_SIZE }, (_, rank) => COMMON_WORDS[rank] ?? invented(rank));
  // Ranks that are uniform in their logarithm have a chance that falls as 1 / rank.
  return () => vocabulary[Math.floor(VOCABULARY_SIZE ** random()) - 1] ?? "the";
}

/** Different for every index, though first names recur. */
function nameOf(index: number): string {
  return `${capitalized(spell(100 + ((index * 31) % 997)))}l ${capitalized(spell(6000 + index))}th`;
}

function spell(number: number): string {
  const rest = Math.floor(number / SYLLABLES.length);
  return SYLLABLES[number % SYLLABLES.length] + (rest > 0 ? spell(rest) : "");
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
