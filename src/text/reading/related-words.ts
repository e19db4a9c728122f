import { fold, terms } from "../terms.js";

/**
 * Each line holds words that a question and its answer may use for the same thing. A word marked `?` has too many
 * other senses to be sought in an answer, and is only understood in a question.
 */
const GROUPS = `
  born, birth, birthplace, birthday, native
  die, died, death, dead, killed
  buried, burial, grave, cemetery, tomb
  spouse, husband, wife, married, marriage, wed, widow
  father, mother, parent, son, daughter, child, children
  grandfather, grandmother, grandparent, grandson, granddaughter, grandchild, son, daughter
  sibling, brother, sister
  maternity, paternity, parental, baby, new parent
  lead, led, leader, head, run?, manage, chief, in charge, responsible, own?
  boss, manager, supervisor, reports
  ceo, chief executive
  cto, chief technology officer
  cfo, chief financial officer, head of finance
  hr, human resources, personnel
  employee, staff, worker, people, headcount, workforce
  company, firm, business, organisation, organization, corporation
  job, role, position, occupation, profession, title
  join, hired, start, recruited
  resign, quit, resignation, notice
  fired, dismissed, terminated
  found, founder, establish, create, form, set up
  write, wrote, written, writer, author, novelist
  sing, sang, sung, singer, performer, recorded, song by
  compose, composer, music
  actor, actress, star, play, portray
  film, movie
  study, graduate, educated, attend, alma mater, degree
  award, prize, won, win, winner, honour, honor
  make?, made, manufacture, produce, build, built, maker
  supplier, supply, vendor, provide
  call, name, known, term, nickname, referred
  mean, meaning, stand for, definition, refers
  locate, based, situated, location, headquartered, sit?
  work, based, employed
  address, street, located
  live, reside, home
  headquarters, hq, head office, main office
  begin, began, begun, start, commence, launch, kick off
  end, finish, complete, conclude, close
  release, launch, publish, ship, come out, came out, premiere, debut, go live
  open, hours?
  deadline, due, within, expire
  duration, last, length, period?
  cost, price, fee, charge, pay, rate, expensive, spend
  pay, paid, salary, wage, earn, compensation, payday, payroll
  budget, allowance, stipend, spend, per diem
  reimburse, refund, expense, claim?, money back?, pay back?, paid back?
  buy, bought, purchase, order?, acquire
  sell, sold, sale
  bill, invoice, payment
  discount, reduction, rebate
  free, no charge, complimentary
  vacation, holiday, annual leave, pto, time off, days off, day off
  sick, ill, illness, unwell, sickness
  doctor, medical, physician
  remote, remotely, wfh, work from home, telework, hybrid
  abroad, overseas, another country, international, foreign
  travel, trip, journey
  fly, flight, plane, airfare
  hotel, accommodation, lodging
  meal, food, lunch, dinner, eat
  car, vehicle, drive
  dog, cat, pet, animal
  guest, visitor
  course, training, learning, education
  customer, client, user
  allow, permit, may?, welcome, permission
  forbid, prohibit, ban, not allowed
  require, need, necessary, mandatory, prerequisite
  approve, authorise, authorize, sign off, signs off
  request, ask, apply, book?, submit, reserve
  contact, reach?, call?, email, phone
  phone, telephone, mobile, extension
  help, support, assistance
  policy, rule, guideline
  maximum, max, limit, quota, cap, up to, exceed
  minimum, min, at least
  big, large, size, capacity
  weigh, weight, heavy, kg
  tall, height, high
  fast, speed, quick
  warranty, guarantee
  deliver, delivery, ship, dispatch
  return, send back
  cancel, terminate, unsubscribe
  delete, remove, erase, wipe
  change, modify, edit, update, adjust
  keep, kept, retain, retention, store
  fix, repair, resolve, troubleshoot, solve
  error, failure, fault, problem, issue
  broken, broke, damaged, faulty, defective
  lose, lost, stolen, missing
  forget, forgot, forgotten, reset
  clean, wash, rinse
  install, setup, set up, configure
  embed, add, include
  enable, activate, turn on, switch on
  disable, deactivate, turn off, switch off
  restart, reboot
  undo, revert, rollback, roll back
  deploy, release, ship
  login, log in, sign in, authenticate
  2fa, mfa, two-factor, multi-factor
  password, passphrase, passcode, credentials
  laptop, computer, pc, device
  database, db
  app, application, software
  wifi, wi-fi, wireless
  email, e-mail, mail
  language, speak, spoke
  country, nation, nationality
  city, town
  goal, aim, purpose, objective
  cause, reason, because
  choose, chose, chosen, select, pick
  give, gave, given
  take, took, taken
  hold, held
  send, sent
  meet, met
  teach, taught
  fight, fought
  become, became
  grow, grew, grown
  year, annual, yearly
  day, daily
  month, monthly
  week, weekly`;

interface Entry {
  text: string;
  terms: string[];
  /** "Time off" is searched as "time", which means something else: such an entry is understood but never offered. */
  offered: boolean;
  group: Entry[];
}

let entriesByTerm: Map<string, Entry[]> | undefined;

function index(): Map<string, Entry[]> {
  const found = new Map<string, Entry[]>();
  for (const line of GROUPS.trim().split("\n")) {
    const group: Entry[] = [];
    for (const listed of line.trim().split(", ")) {
      const text = listed.replace("?", "");
      const own = terms(text);
      const offered = text === listed && own.length >= Math.min(2, text.split(" ").length);
      const entry = { text, terms: own, offered, group };
      group.push(entry);
      for (const term of own) found.set(term, [...(found.get(term) ?? []), entry]);
    }
  }
  return found;
}

/** Other wordings of one term of a question, each with the terms that a text must hold to count as using it. */
export function relatedWords(term: string, question: string): { text: string; terms: string[] }[] {
  entriesByTerm ??= index();
  return (entriesByTerm.get(term) ?? [])
    .filter(({ text }) => !/[ -]/.test(text) || fold(question).includes(text))
    .flatMap(({ group }) => group)
    .filter((entry) => entry.offered && !(entry.terms.length === 1 && entry.terms[0] === term));
}

/** Whether two terms look like forms of one word (`direct`, `director`), or differ by a slip of the finger. */
export function alike(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (short.length < 4 || short[0] !== long[0] || long.length - short.length > 3 || /\d/.test(long)) return false;
  if (long.startsWith(short)) return short.length > 4 || /^(?:.?[eo]r|i?an?|ish)$/.test(long.slice(4));
  if (long.length < 6 || long.length - short.length > 1) return false;
  let same = 0;
  while (short[same] === long[same]) same++;
  if (short.length < long.length) return short.slice(same) === long.slice(same + 1);
  const swapped = short[same] === long[same + 1] && short[same + 1] === long[same];
  return (swapped || long.length > 6) && short.slice(same + (swapped ? 2 : 1)) === long.slice(same + (swapped ? 2 : 1));
}
