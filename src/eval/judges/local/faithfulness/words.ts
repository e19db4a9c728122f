import { LRUCache } from "lru-cache";
import { deniedWord } from "../../../../text/negation.js";
import { isFunctionWord, keyOf } from "./lexicon.js";

/** What can be told of a word without its sentence. */
export interface Word {
  lower: string;
  /** Without a contraction's ending: `can` for "can't". */
  base: string;
  key: string;
  /** An auxiliary comes and goes with a negation ("does not pay"), so it would only spoil the alignment. */
  role: "auxiliary" | "function" | "identifier" | "content";
  hasCapital: boolean;
  startsClause: boolean;
  /** It denies the word that its key stands for, as "unavailable" does. */
  isDenial: boolean;
}

const AUXILIARY = /^(?:do|does|did)$/;
const CONJUNCTION = /^(?:but|because|if|unless|while|whereas|although|so|when|without)$/;
const CONTRACTED = new Map(Object.entries({ "can't": "can", cannot: "can", "won't": "will", "shan't": "shall" }));
/** Function words that are names when written so. */
const LOOKALIKE = /^(?:US|IT|WHO|May)$/;
const LONGEST_REMEMBERED = 40;

const remembered = new LRUCache<string, Word>({ max: 20_000 });

export function readWord(text: string): Word {
  let word = remembered.get(text);
  if (word) return word;
  word = analyse(text);
  if (text.length <= LONGEST_REMEMBERED) remembered.set(text, word);
  return word;
}

function analyse(text: string): Word {
  const lower = text.toLowerCase().replace("’", "'");
  const base = CONTRACTED.get(lower) ?? lower.replace(/n't$|'\w+$/, "");
  const role = roleOf(text, base);
  const denied = role === "content" ? deniedWord(base) : undefined;
  const key = role === "content" ? keyOf(denied ?? base) : base.replace(/^an$/, "a");
  const hasCapital = /\p{Lu}/u.test(text);
  return { lower, base, key, role, hasCapital, startsClause: CONJUNCTION.test(lower), isDenial: denied !== undefined };
}

function roleOf(text: string, base: string): Word["role"] {
  if (AUXILIARY.test(base)) return "auxiliary";
  if (isFunctionWord(base) && !LOOKALIKE.test(text)) return "function";
  return /\d/.test(base) ? "identifier" : "content";
}
