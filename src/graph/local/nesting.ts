import { contentPhrases, type Phrase, properNames } from "./phrases.js";

const MOST_STEPS = 3;
const NOUN = "(?!(?:of|that|which|who|where|whose|the|is|was|in)\\b)[\\p{Ll}-]{2,20}";
/** "the leader of …", "the team that owns …", "the city where …", ending where the phrase so far begins. */
const WRAPS = new RegExp(
  `\\b[Tt]he (?:${NOUN} ){1,3}(?:(?:of|behind)|(?<clause>(?:\\p{Ll}{2,5} )?(?:that|which|who|whom|where|whose))(?<verb>(?: ${NOUN}| is| was| in| of){0,4}))(?: the)?(?: ${NOUN})? $`,
  "u",
);
const POSSESSED = new RegExp(`^['’]s (?:(?:p|m)aternal |first |former )?${NOUN}`, "u");
const TRAILING_VERB = new RegExp(`^(?: (?:is|was|are|were))? ${NOUN}(?: (?:in|at|for|from|on)(?=\\W*$))?`, "u");

/**
 * The descriptions that a question nests around a name, innermost first. For "When did the office where the leader
 * of Project X works open?": "the leader of Project X", then "the office where the leader of Project X works".
 */
export function innerSteps(text: string): string[] {
  const nests = properNames(text)
    .slice(0, 8)
    .map((name) => grow(text, name));
  const deepest = nests.reduce((best, steps) => (steps.length > best.length ? steps : best), []);
  // A description that leaves nothing else to ask is the question itself.
  const leavesMore = ({ start, end }: Phrase): boolean =>
    contentPhrases(`${text.slice(0, start)}, ${text.slice(end)}`).length > 0;
  return deepest.filter(leavesMore).map((step) => step.text);
}

function grow(text: string, name: Phrase): Phrase[] {
  const steps: Phrase[] = [];
  let { start, end } = name;
  while (steps.length < MOST_STEPS) {
    const owned = POSSESSED.exec(text.slice(end));
    const wrap = WRAPS.exec(text.slice(Math.max(0, start - 120), start));
    if (owned) end += owned[0].length;
    else if (!wrap) break;
    else {
      start -= wrap[0].length;
      if (wrap.groups?.clause && !wrap.groups.verb) end += TRAILING_VERB.exec(text.slice(end))?.[0].length ?? 0;
    }
    steps.push({ text: text.slice(start, end), start, end });
  }
  return steps;
}
