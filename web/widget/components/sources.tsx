import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Citation } from "../../../src/contract/chat.js";
import { ExternalLink, isWebAddress } from "../../shared/link.js";
import { Markdown } from "../../shared/markdown.js";
import type { Options } from "../options.js";
import { fill, type Strings } from "../strings.js";
import { Icon, IconButton } from "./icon.js";

export interface OpenSource {
  citation: Citation;
  /** The button that gets the focus back. */
  opener: HTMLElement;
  /** The id of the newest exchange when it was opened. */
  latest?: string;
}

export interface Citing {
  /** The citation whose quote is open. */
  shown?: Citation;
  onCite(citation: Citation, opener: HTMLElement): void;
}

const titleOf = ({ title, documentId }: Citation): string => title || documentId;
const labelOf = (citation: Citation, strings: Strings): string =>
  fill(strings.source, { n: citation.n, title: titleOf(citation) });

export function Marker({ citation, strings, shown, onCite }: { citation: Citation; strings: Strings } & Citing): VNode {
  return (
    <button
      type="button"
      class="marker"
      aria-label={labelOf(citation, strings)}
      aria-expanded={citation === shown}
      onClick={(event) => onCite(citation, event.currentTarget)}
    >
      {citation.n}
    </button>
  );
}

/** The documents behind an answer, each once. */
export function SourceList({
  citations,
  strings,
  onCite,
}: { citations: Citation[]; strings: Strings } & Citing): VNode {
  const from = (documentId: string): Citation[] => citations.filter((citation) => citation.documentId === documentId);
  return (
    <ul class="sources" aria-label={strings.sources}>
      {citations
        .filter((citation) => from(citation.documentId)[0] === citation)
        .map((first) => (
          <li key={first.n}>
            <button type="button" onClick={(event) => onCite(first, event.currentTarget)}>
              <b>
                {from(first.documentId)
                  .map(({ n }) => n)
                  .join(", ")}
              </b>{" "}
              <span>{titleOf(first)}</span>
            </button>
          </li>
        ))}
    </ul>
  );
}

/** One citation's quote. It docks below the thread, so that the answer stays in view beside it. */
export function SourceCard({
  source,
  options,
  onClose,
}: {
  source: OpenSource;
  options: Options;
  onClose(): void;
}): VNode {
  const { strings, lang } = options;
  const { citation, opener } = source;
  const { n, section, page, date, url } = citation;
  const card = useRef<HTMLElement>(null);
  const title = titleOf(citation);
  const path = section?.split(" > ").filter((heading) => heading !== title);
  const facts = [path?.join(" › "), page && fill(strings.page, { n: page }), date && formatDate(date, lang)];

  useLayoutEffect(() => {
    card.current?.focus();
    opener.scrollIntoView({ block: "nearest" });
  }, [opener]);

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    onClose();
  }

  return (
    <section ref={card} class="source" tabIndex={-1} aria-label={labelOf(citation, strings)} onKeyDown={closeOnEscape}>
      <div class="source-head">
        <span class="marker">{n}</span>
        <div>
          <b dir="auto">{title}</b> {citation.deprecated && <span class="tag">{strings.deprecated}</span>}
          <p>{facts.filter(Boolean).join(" · ")}</p>
        </div>
        <IconButton icon="close" label={strings.close} onClick={onClose} />
      </div>
      <blockquote>
        <Markdown text={citation.quote} />
      </blockquote>
      {isWebAddress(url) && (
        <ExternalLink href={url}>
          {strings.openSource}
          <Icon name="external" />
        </ExternalLink>
      )}
    </section>
  );
}

/** A document's date is the day that it names, wherever the reader is. */
function formatDate(iso: string, lang?: string): string {
  const day = new Date(`${iso.slice(0, 10)}T00:00Z`);
  if (iso.length < 10 || Number.isNaN(day.getTime())) return iso;
  return day.toLocaleDateString(lang, { dateStyle: "medium", timeZone: "UTC" });
}
