import type { ComponentChildren, VNode } from "preact";
import type { Passage } from "../../../src/contract/passage.js";
import { ExternalLink, isWebAddress } from "../../shared/link.js";
import { documentName } from "../labels.js";
import { Facts } from "./layout.js";
import { Link } from "./link.js";
import { Badge } from "./marks.js";

interface Props {
  passage: Passage;
  collection: string;
  /** Goes before the title. */
  marker?: ComponentChildren;
  note?: string;
  /** Adds highlights to the text. */
  draw?(text: string): ComponentChildren;
}

/** The title and section already stand above the text. */
const OWN_HEADING = /^#{1,6} [^\n]*\n+(?=\S)/;

export function PassageItem({ passage, collection, marker, note, draw = (text) => text }: Props): VNode {
  return (
    <li class="passage">
      <h3>
        {marker}
        <Link to={{ view: "documents", collection, id: passage.documentId }}>{documentName(passage)}</Link>
        {passage.deprecated && <Badge tone="warn">Outdated</Badge>}
      </h3>
      <p class="note">
        <Facts>
          {passage.section !== passage.title && passage.section}
          {passage.page && `Page ${passage.page}`}
          {passage.date?.slice(0, 10)}
          {note}
          {isWebAddress(passage.url) && <ExternalLink href={passage.url}>Original</ExternalLink>}
        </Facts>
      </p>
      <p class="text" dir="auto">
        {draw(passage.text.replace(OWN_HEADING, ""))}
      </p>
    </li>
  );
}
