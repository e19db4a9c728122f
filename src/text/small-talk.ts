const PHRASES = {
  help: "help(?: me)?|can you help(?: me)?|i (?:need|want) (?:some )?help|i have a question|who are you|what are you|what(?:'s| is) your name|are you (?:a |an )?(?:bot|robot|human|ai|real|there)|what (?:can|do) you (?:do|help(?: me)? with)|how (?:do you|does this) work|how can you help(?: me)?",
  farewell:
    "(?:good ?)?bye|see you(?: later| soon)?|good ?night|that(?:'s| is) all|have a (?:nice|good|great) (?:day|one)",
  thanks:
    "(?:many )?thanks?(?: you)?(?: a lot| so much| very much| again)?(?: for (?:the|your) (?:help|answer|info))?|thx|ty|cheers|(?:much|i) appreciated?(?: it)?|that(?: helps| helped|'s helpful| was helpful)|merci|danke|gracias|obrigad[oa]|grazie|谢谢|ありがとう(?:ございます)?",
  greeting:
    "(?:hi+|hello+|hey+|hiya|howdy|yo|greetings|good (?:morning|afternoon|evening|day)|morning)(?: there| all| everyone| again| bot| plumbline)?|how are you(?: doing)?(?: today)?|how(?:'s| is) it going|what'?s up|nice to meet you|hola|bonjour|hallo|ciao|olá|你好|您好|こんにちは",
  acknowledgement:
    "ok(?:ay)?|alright|all right|great|good|nice|cool|perfect|awesome|got it|i see|understood|makes sense|sorry|my apologies|never ?mind|oh|ah|hm+|wow|yes|no|sure",
} as const;

export type SmallTalk = keyof typeof PHRASES;

const KINDS = Object.keys(PHRASES) as SmallTalk[];
const ANY = KINDS.map((kind) => `(?<${kind}>${PHRASES[kind]})`).join("|");
const NEXT_PHRASE = new RegExp(`(?:${ANY})(?: please)?(?: |$)`, "y");
const OPENING = new RegExp(`^(?:(?:${ANY})\\s?[,.!:;]+\\s+|(?:hi|hello|hey|ok|okay|thanks) (?=wh|how|can))+`, "i");
const LONGEST = 120;

/** What kind of pleasantry a message is, where it is nothing else. */
export function smallTalk(message: string): SmallTalk | undefined {
  if (message.length > LONGEST) return undefined;
  const plain = message
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[^\p{L}\p{N}']+/gu, " ")
    .trim();
  const found = new Set<SmallTalk>();
  for (NEXT_PHRASE.lastIndex = 0; NEXT_PHRASE.lastIndex < plain.length; ) {
    const groups = NEXT_PHRASE.exec(plain)?.groups;
    if (!groups) return undefined;
    for (const kind of KINDS) if (groups[kind]) found.add(kind);
  }
  return KINDS.find((kind) => found.has(kind)) ?? "acknowledgement";
}

export function isSmallTalk(message: string): boolean {
  return smallTalk(message) !== undefined;
}

/** "Hi! Thanks. Where is it?" becomes "Where is it?". */
export function withoutPleasantries(message: string): string {
  return message.slice(OPENING.exec(message.slice(0, LONGEST))?.[0].length ?? 0);
}
