import { type Sentence, sentences } from "./sentences.js";

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join("|"), "i");

const NOT = "(?:n't| not)";
const SOURCE =
  "(?:documents?|documentation|docs|passages?(?: \\d)?|sources?|contexts?|texts?|excerpts?|knowledge base|search results|materials? provided|information (?:provided|given|available)|(?:provided|given|available) (?:information|materials?))";
const ADVERB = "(?:\\w{3,12}ly |also |still |currently |seem to |appear to )?";
const KNOW = "(?:find|locate|answer|determine|know)";
/** Only after "I", since "we do not give refunds" is a company's policy. */
const OBLIGE = "(?:say|tell|confirm|verify|provide|give|help|assist|see|access|identify|share|comply|do that)";
const CANNOT = `(?:'m|'re| am| are| was| were)? ${ADVERB}(?:(?:could|can|ca|did|do|wo|will|was|were)${NOT}|cannot|unable|not able|failed)(?: be)?(?: able)?(?: to)? ${ADVERB}`;
const MENTION =
  "(?:say|state|mention|specify|contain|provide|include|cover|address|answer|give|offer|discuss|explain|describe|list|indicate|tell|detail|have|show|name)";
const INFORMATION = "(?:information|info|details?|mention|answer|data|knowledge|idea|access|context)";

/** The writer says that they do not know, or that their sources do not say. */
const GAP = anyOf(
  `\\b(?:I|we)${CANNOT}${KNOW}\\b|\\bI${CANNOT}${OBLIGE}\\b`,
  `\\b(?:I|we) ${ADVERB}(?:do${NOT} have|have no|lack|found no|have${NOT} found|see no)\\b[^.,;]{0,40}\\b${INFORMATION}\\b`,
  "(?:^|\\b(?:I|but) )found nothing\\b|\\bI (?:found no\\b|(?:ran|have run) out of)|\\bI(?:'m| am) (?:not sure|not certain|unsure|not aware)\\b",
  `^(?:\\w{1,15}, )?(?:unable to|cannot|can't|could${NOT}) (?:answer|find|determine)\\b|^(?:unknown|no answer|no idea|not sure|unanswerable|not found)\\W*$`,
  `\\b${SOURCE}(?: (?:provided|given|available|here|above|(?:that )?(?:I|you|we) [\\w ]{3,20}))? ${ADVERB}(?:do|does|did)${NOT} ${ADVERB}${MENTION}\\b`,
  `\\b${SOURCE} (?:(?:says?|mentions?) nothing|(?:is|are) silent|(?:contains?|ha(?:s|ve)|provides?|gives?|makes?) no (?:\\w{1,12} )?${INFORMATION})\\b`,
  `\\b(?:none of|nothing in|neither of) (?:the|these|my|our|your) (?:\\w{1,12} )?${SOURCE}\\b`,
  `(?:\\b(?:no|insufficient) (?:\\w{1,12} )?${INFORMATION}|${NOT} (?:any |enough )(?:\\w{1,12} )?${INFORMATION}|(?:${NOT}|cannot) (?:be )?${ADVERB}(?:mentioned|specified|stated|provided|covered|addressed|found|answered|determined|available|given|included|clear))\\b[^.;]{0,120}\\b(?:in|from|by|within|based on|using) (?:any of )?(?:the|these|my|our|your) (?:\\w{1,12} )?${SOURCE}\\b`,
  `${NOT} in (?:the|these|my|our|your) (?:\\w{1,12} )?${SOURCE}\\b`,
  `\\b(?:not enough|insufficient) (?:information|context|evidence)(?: to (?:answer|say|determine)|\\W*$)|^no (?:relevant |matching )?(?:information|results|answer|documents)(?: (?:was|were|is))? (?:found|available)\\b`,
  "\\b(?:outside|beyond) (?:of )?(?:my (?:knowledge|scope)|what I)\\b|\\b(?:impossible|not possible) to answer\\b",
  "\\bno (?:pude|puedo|he podido) (?:encontrar|responder)|\\bno (?:encontré|encuentro|tengo información|lo sé)",
  "\\bje n'ai pas (?:pu )?trouv|\\bje ne (?:sais|trouve|peux) pas|\\bje n'ai (?:pas d'|aucune )information",
  "\\bich (?:konnte|kann|habe|finde|weiß)\\b[^.]{0,80}(?:(?:nichts?|keine \\S{1,30})[^.]{0,40}(?:finden|gefunden|beantworten)|keine Informationen|es nicht)",
  "\\bnão (?:encontrei|consegui encontrar|sei\\b)|\\bnon (?:ho trovato|lo so)",
  "(?:我|抱歉|文档|资料).{0,20}(?:找不到|没有?找到|未找到|无法回答|不知道|没有提到|未提及)|見つかりませんでした|[わ分]かりません|お答えできません",
);

/** Apologies, greetings, offers of further help, and "I searched the documents". */
const COURTESY = anyOf(
  "^(?:(?:I(?:'m| am) )?(?:so |very |really )?(?:sorry|afraid)|I apologi[sz]e|(?:my )?apologies|unfortunately)(?: (?:for|about) [\\w ]{1,30})?\\W*$",
  "^(?:sure(?: thing)?|certainly|of course|okay|ok|hi(?: there)?|hello(?: there)?|hey|thanks|thank you(?: for [\\w ]{1,30})?|(?:great|good) question|you're welcome|good luck|enjoy|no problem|goodbye)\\W*$",
  "^(?:\\w{1,12}[,!] )?(?:I )?hope (?:this|that|it)\\b[^,\\d]{0,60}$",
  "^(?:\\w{1,12}[,!] )?(?:I(?:'m| am|'d be| would be) )?(?:happy|glad) to (?:help|assist)\\b[^,\\d]{0,60}$",
  "^(?:please |just )?let me know\\b\\D{0,120}$|^if you\\b\\D{0,100}(?:let me know|feel free to ask|just ask|I can (?:try|help|look))\\D{0,60}$|^(?:please )?feel free to ask\\b\\D{0,80}$",
  "^(?:please |just |you can )?ask me\\b\\D{0,80}$",
  `^I(?:'ve| have)? (?:searched|looked|checked|reviewed|read)(?: through| in| at)?(?: (?:the|all|your|available|provided)){0,3}(?: ${SOURCE})?\\W*$`,
  "^(?:lo siento|désolée?|(?:es )?tut mir leid|desculpe|mi dispiace|抱歉|对不起|申し訳ありません|すみません)[\\s,.!，。！]*$",
);

/** Where to turn next. Beside an admitted gap it is part of the refusal. */
const REFERRAL =
  /^(?:(?:please|you (?:may|might|could|can|should)(?: want to| wish to| need to)?|I(?:'d| would)? (?:recommend|suggest)(?: that you)?|it(?:'s| is| may be| might be) best to|for [\w ,-]{1,40}?,) ){0,3}(?:try|contact|consult|check|ask|reach|rephras|refer|provid|add)(?:e|ing)?\b[^\d@]{0,140}$|^Nearby topics: /i;

const CLAUSE_BREAK =
  /[;；]\s*|[,，]\s?(?=(?:but|however|though|although|yet|so|and (?:I|it|the))\b|但)|\s(?=but\b)|\s[—–]\s|—|(?<=^(?:although|while|though|since)\b[^,]{1,200}),\s|:\s/i;
const CONNECTIVE = /^(?:but|however|though|although|while|since|yet|so|and|therefore),?\s+/i;

const LONGEST_GAP = 1000;

const straight = (text: string): string => text.replaceAll("’", "'");

export function admitsGap(text: string): boolean {
  return GAP.test(straight(text));
}

export function isReferral(sentence: string): boolean {
  return REFERRAL.test(straight(sentence).replace(CONNECTIVE, ""));
}

/** What a sentence says about the world: nothing for a courtesy or a question, and only the rest beside a gap. */
export function assertedPart(sentence: string): string {
  if (COURTESY.test(straight(sentence)) || /[?？]$/.test(sentence)) return "";
  if (!admitsGap(sentence)) return sentence;
  // What is quoted beside a gap is the question, whose own clauses assert nothing.
  const unquoted = sentence.replace(/“[^“”]{0,1000}”/g, "that");
  const clauses = unquoted.split(CLAUSE_BREAK).map((clause) => clause.trim().replace(CONNECTIVE, ""));
  const gap = clauses.findIndex(admitsGap);
  // What follows "I couldn't find:" names the gap.
  if (gap < 0 || unquoted.includes(`${clauses[gap]}: `)) return clauses.slice(0, Math.max(gap, 0)).join("; ");
  return clauses
    .filter((clause) => !admitsGap(clause) && !COURTESY.test(straight(clause)) && !isReferral(clause))
    .join("; ");
}

/** An answer's sentences. One that quotes the question it could not answer runs on to the end of the quotation. */
export function answerSentences(answer: string): Sentence[] {
  const found: Sentence[] = [];
  for (const sentence of sentences(answer)) {
    const last = found.at(-1);
    const runsOn = last && last.text.length < LONGEST_GAP && /“[^“”]*$/.test(last.text) && admitsGap(last.text);
    if (runsOn) Object.assign(last, { text: answer.slice(last.start, sentence.end), end: sentence.end });
    else found.push(sentence);
  }
  return found;
}

/** Whether an answer declines and states nothing else. One that admits a gap beside facts is no refusal. */
export function isRefusal(answer: string): boolean {
  const parts = answerSentences(answer).map(({ text }) => text.replace(/^[\s>*_-]+|[*_]{1,3}$/g, ""));
  return parts.some(admitsGap) && parts.every((part) => isReferral(part) || !/[\p{L}\p{N}]/u.test(assertedPart(part)));
}
