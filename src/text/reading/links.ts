import { holdsPhrase } from "./matching.js";
import type { Statement, Topic } from "./statements.js";

/** By naming the other's topic, or by sharing a name of several words, or of one. */
export type LinkKind = "topic" | "name" | "word";

/** How one statement leads to any other. A link runs through something that was not asked: that makes it a hop. */
export function linksFrom(from: Statement, asked: ReadonlySet<string>): (to: Statement) => LinkKind | undefined {
  const isNew = (name: string[]): boolean => name.some((term) => !asked.has(term) && !from.topic.terms.has(term));
  const mentioned = from.names.map((name) => name.terms).filter(isNew);
  const isMentioned = (alias: string[]): boolean =>
    isNew(alias) &&
    (mentioned.some((name) => sameName(name, alias)) || (alias.length > 1 && holdsPhrase(from.terms, alias)));
  const named = new Map<Topic, boolean>([[from.topic, false]]);

  return ({ topic, names, leansOn, block }) => {
    if (!named.has(topic)) named.set(topic, topic.aliases.some(isMentioned));
    if (named.get(topic)) return "topic";
    if (block === from.block && block.kind !== "paragraph") return undefined;
    const theirs = leansOn ? [...names, ...leansOn.names] : names;
    const shared = mentioned.filter((name) => theirs.some((other) => sameName(name, other.terms)));
    if (shared.length === 0) return undefined;
    return shared.some((name) => name.length > 1) ? "name" : "word";
  };
}

/** A middle name or an initial makes no difference. */
function sameName(a: string[], b: string[]): boolean {
  return a[0] === b[0] && a.at(-1) === b.at(-1);
}
