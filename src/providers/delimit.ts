type Attributes = Record<string, string | number | boolean | undefined>;

/**
 * Wraps untrusted text for a prompt, so that it can neither close its element nor open another of the same name.
 * Nothing else in it is escaped: a model must be able to quote markup and code as they were written.
 */
export function delimit(tag: string, text: string, attributes: Attributes = {}): string {
  const ownTag = new RegExp(`[<＜](?=[\\s/\\\\\\p{Cf}]*${tag})`, "giu");
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== "")
    .map(([name, value]) => ` ${name}="${attributeValue(String(value))}"`);
  // Text cut to a length may end in half a surrogate pair, for which Anthropic refuses the whole request.
  return `<${tag}${written.join("")}>\n${text.replace(ownTag, "&lt;")}\n</${tag}>`.toWellFormed();
}

function attributeValue(value: string): string {
  return value.replaceAll('"', "&quot;").replace(/[<＜]/g, "&lt;").replace(/\s+/g, " ");
}
