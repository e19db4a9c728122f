import { Lexer, type MarkedToken, type Token, Tokenizer, type Tokens } from "marked";
import { type ComponentChildren, h } from "preact";
import { ExternalLink } from "./link.js";

/** Draws one run of text. `literal` runs (code, a link's label) hold no citation markers. */
export type DrawText = (text: string, literal: boolean) => ComponentChildren;

/** What may scroll sideways must be within reach of the keyboard. */
const SCROLLABLE = { tabIndex: 0 };
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", nbsp: "\u00a0" };

export function parseMarkdown(text: string): Token[] {
  // Markup stays text, and a line such as "[1]: https://…" cannot turn a citation into a link.
  const none = (): undefined => undefined;
  const tokenizer = Object.assign(new Tokenizer(), { html: none, tag: none, def: none });
  try {
    return Lexer.lex(text, { gfm: true, breaks: true, tokenizer });
  } catch {
    // Thousands of nested quotes or lists overflow the lexer's stack.
    return [{ type: "text", raw: text, text }];
  }
}

/** Tokens become elements and text nodes directly. No HTML is ever parsed, so there is nothing to sanitise. */
export function toElements(tokens: Token[], drawText: DrawText, literal = false): ComponentChildren[] {
  const inside = (parent: { tokens?: Token[] }, inLink = literal): ComponentChildren =>
    toElements(parent.tokens ?? [], drawText, inLink);
  const row = (tag: "th" | "td", cells: Tokens.TableCell[]): ComponentChildren => (
    <tr>{cells.map((cell) => h(tag, { "data-align": cell.align }, inside(cell)))}</tr>
  );

  function element(token: MarkedToken): ComponentChildren {
    switch (token.type) {
      case "paragraph":
        return <p>{inside(token)}</p>;
      case "heading":
        // An answer's headings are no part of the page's outline.
        return <p class="heading">{inside(token)}</p>;
      case "strong":
      case "em":
      case "blockquote":
        return h(token.type, null, inside(token));
      case "del":
        // Single tildes mean "about" or a range far more often than a strike.
        return token.raw.startsWith("~~") ? <del>{inside(token)}</del> : drawText(token.raw, literal);
      case "list":
        return h(token.ordered ? "ol" : "ul", { start: token.start || undefined }, toElements(token.items, drawText));
      case "list_item":
        return <li>{inside(token)}</li>;
      case "table":
        return (
          <table {...SCROLLABLE}>
            <thead>{row("th", token.header)}</thead>
            <tbody>{token.rows.map((cells) => row("td", cells))}</tbody>
          </table>
        );
      case "code":
        return <pre {...SCROLLABLE}>{drawText(token.text, true)}</pre>;
      case "codespan":
        return <code>{drawText(token.text, true)}</code>;
      case "link":
        if (/^\[\d+\]/.test(token.raw)) return drawText(token.raw, literal);
        return <ExternalLink href={token.href}>{inside(token, true)}</ExternalLink>;
      case "image":
      // Loading it would tell its host who read the answer, and whatever the address was made to carry.
      case "escape":
        return drawText(token.text, true);
      case "br":
      case "hr":
        return h(token.type, null);
      case "space":
        return null;
      case "text":
        return token.tokens ? inside(token) : drawText(decodeEntities(token.raw), literal);
      default:
        return drawText(token.raw, literal);
    }
  }

  return (tokens as MarkedToken[]).map(element);
}

function decodeEntities(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|#39|nbsp);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}
