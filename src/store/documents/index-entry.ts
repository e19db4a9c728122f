import { terms } from "../../text/terms.js";

export interface Indexable {
  documentId: string;
  title: string;
  aliases: string[];
  url?: string;
  section: string;
  text: string;
}

/** What the keyword index holds of one chunk. */
export interface IndexEntry {
  /** With repeats. */
  terms: string[];
  /** The names that it mentions. */
  mentions: string[];
  /** The names that it is about. */
  subjects: string[];
}

export function indexEntry({ title, aliases, section, text }: Indexable): IndexEntry {
  return { terms: terms([title, ...aliases, section, text].join("\n")), mentions: [], subjects: [] };
}
