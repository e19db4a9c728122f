const set = (words: string): Set<string> => new Set(words.split(" "));

const NEGATIONS = set(
  "not no never cannot none nobody nothing nowhere neither nor non without dont doesnt didnt isnt arent wasnt werent cant wont " +
    "nicht kein keine keinen nie pas jamais nunca não niet 不 没 沒 未 无 無 非 ない ません なかった",
);
/** "Not only", "no. 5" and the like deny nothing. */
const NOT_DENYING =
  /^(?:not (?:only|just)\b.{0,200}\b(?:but|also)\b|not least\b|no(?:\.? ?\d|\s?[,!]| (?:matter|doubt)\b)|not or\b)/i;

/** Words that mean "not" and another word. */
const DENIED = new Map(
  Object.entries({
    allowed: "prohibit prohibits prohibited forbid forbids forbidden banned barred disallow disallows disallowed",
    required: "optional unnecessary voluntary",
    include: "exclude excludes excluded excluding",
    enable: "disable disables disabled",
    true: "false untrue",
    like: "dislike dislikes",
    agree: "disagree disagrees disagreed",
    able: "unable",
  }).flatMap(([base, words]) => words.split(" ").map((word) => [word, base] as const)),
);
const NEGATIVE_PREFIX =
  /^(?:un(?=\w{3,}(?:able|ible|ed|ful)$|(?:known|paid|safe|likely|common|usual|clear|aware|certain|fair|healthy|official|popular)$)(?!der|i[tvfqo])|(?:in|im|il|ir)(?=(?:eligible|valid|active|correct|complete|compatible|accurate|effective|sufficient|secure|expensive|possible|legal|regular|relevant|direct|formal|visible|accessible)$)|non(?=\w{5}))/;

/** Words that deny or restrict in passing, so that a paraphrase may well put "not" in their place. */
const IMPLIED =
  /^(?:avoid|prevent|lack|fail|refus|den[yi]|reject|declin|refrain|exempt|waiv|stop|ceas|absen|unless|until|except|instead|rather|only|rarely|seldom|hardly|barely|free$|few$|little$|too$|unlike|against|regardless|despite|\w{3,}less$)/;

/** Whether a lower-case word denies what follows. `rest` is the text from that word on. */
export function negates(word: string, rest: string): boolean {
  if (word.startsWith("fail")) return /^fail(?:s|ed|ing)? to\b/i.test(rest);
  return (NEGATIONS.has(word) || word.endsWith("n't")) && !NOT_DENYING.test(rest);
}

/** The word that this one denies: `available` for "unavailable", `allowed` for "forbidden". */
export function deniedWord(word: string): string | undefined {
  const prefix = NEGATIVE_PREFIX.exec(word)?.[0];
  return DENIED.get(word) ?? (prefix && word.slice(prefix.length));
}

export function impliesNegation(word: string): boolean {
  return IMPLIED.test(word);
}
