import { stem } from "porter2";
import { unitOf } from "../../../../text/numbers.js";
import { fold } from "../../../../text/terms.js";
import { COMMON_WORDS } from "./common-words.js";

const list = (words: string): string[] => words.trim().split(/\s+/);
const groups = (text: string): string[][] => text.split("|").map(list);

const FUNCTION_WORDS = new Set(
  list(`a an the this that these those it its they them their theirs he him his she her hers we us our ours you your yours
  i me my itself themselves himself herself yourself who whom whose which what when where why how there here
  am is are was were be been being has have had having will would shall should can could may might must ought
  of in on at to for from by with within into onto about as than through throughout during per via upon across along among
  between around up down out off and or but so if then because while whether although though however also too yet
  both either each every any some such other another own same very just even still ever etc s t mr mrs ms dr yes no not e g eg ie
  something someone anything anyone everything degree degrees
  der die das und ist ein eine le la les des et est un une el los las y es de ne 的 了 是 在 和`),
);

/** Words with which a writer arranges or introduces facts. They add none of their own. */
const DISCOURSE =
  list(`additionally addition furthermore moreover therefore thus hence finally lastly firstly secondly next
  overall summary summarize summarise conclusion conclude example instance specifically namely respectively meanwhile
  alternatively similarly likewise whereas hand contrast indeed actually essentially basically simply generally typically usually
  according based mention mentioned state describe explain note suggest indicate say said refer follow step way method option tip
  answer question passage document source context text information provide given include several various different difference
  main key mean involve use make sure ensure able please well like once again order clarify appear consider characterize due related known additional specific certain possible need`);

/** Words that a paraphrase may exchange. The first of each group stands for the rest. */
const SAME =
  groups(`get got gotten receive obtain | give gave given grant offer | need require requirement mandatory compulsory necessary |
  allow permit let | buy bought purchase | begin began begun start commence | end finish complete | help assist aid |
  employee staff worker personnel | company firm business organisation organization | customer client | cost price fee charge |
  lead led head leader leadership | manage manager | big large huge | small tiny | quick fast rapid quickly rapidly | show shown display demonstrate |
  choose chose chosen select pick | keep kept retain | tell told inform notify | find found | founded founder establish | build built construct |
  make made create produce | write wrote written writer author | die died death dead | born birth | marry married wife husband spouse |
  film movie | car vehicle automobile | child children kid | person people individual | man men | woman women | doctor physician |
  year annual annually yearly | month monthly | week weekly | day daily | hour hourly | holiday vacation | house home | job occupation |
  happen occur | remove delete | change alter modify | send sent submit | pay paid payment | take took taken | go went gone |
  see saw seen | know knew known | run ran | win won winner | lose lost loss | hold held | sell sold sale | become became | come came |
  bring brought | grow grew grown growth | eat ate eaten | teach taught | think thought | spend spent | meet met | leave left |
  speak spoke spoken | tooth teeth | locate situate location | approve approval | refund reimburse reimbursement | try attempt |
  approximately roughly approx | whole entire | often frequently | problem issue | type kind sort | stay remain | check verify | put place |
  least minimum | most maximum`);

/** Each group is one scale, with its two ends on either side of the slash. */
const OPPOSITES =
  groups(`before earlier prior / after later | more greater higher above over exceed / less fewer lower below under |
  maximum max most highest largest / minimum min least lowest smallest | increase raise rise rose / decrease reduce fall fell decline |
  north northern / south southern | east eastern / west western | inside internal indoor / outside external outdoor |
  accept / reject | always / sometimes | better best / worse worst | older oldest elder / younger youngest | longer / shorter |
  born / die | open / close | buy / sell | win / lose | begin / end | import / export | public / private`);

const STANDS_FOR = new Map(SAME.flatMap((words) => words.map((word) => [stem(word), stem(words[0] ?? word)] as const)));
const SCALE_OF = new Map<string, { scale: number; end: boolean }>();
for (const [scale, words] of OPPOSITES.entries()) {
  for (const [i, word] of words.entries()) SCALE_OF.set(keyOf(word), { scale, end: i > words.indexOf("/") });
}
const DISCOURSE_KEYS = new Set(DISCOURSE.map(keyOf));
const COMMON_KEYS = new Set(list(COMMON_WORDS));

/** What a lower-case word is compared by: the same for its inflections, spellings and near synonyms. */
export function keyOf(word: string): string {
  const plain = fold(word);
  const root = stem(
    ((plain.length > 1 && unitOf(plain)) || plain)
      .replace(/(?<=\w{3})is(?=e[sd]?$|ing$|ation)/, "iz")
      .replace(/(?<=\w{3})our/, "or"),
  );
  return STANDS_FOR.get(root) ?? STANDS_FOR.get(stem(word)) ?? root;
}

export const isFunctionWord = (word: string): boolean => FUNCTION_WORDS.has(word) || /^\p{sc=Hiragana}$/u.test(word);
export const isDiscourse = (key: string): boolean => DISCOURSE_KEYS.has(key);
/** Whether the word is an everyday one, which a capital letter alone does not make a name. */
export const isCommon = (key: string): boolean => COMMON_KEYS.has(key) || isDiscourse(key);

export function areOpposites(a: string, b: string): boolean {
  const [one, other] = [SCALE_OF.get(a), SCALE_OF.get(b)];
  return one !== undefined && one.scale === other?.scale && one.end !== other.end;
}
