const OPEN = "<think>";
const CLOSE = "</think>";

/** Open models on plain servers think aloud at the start of the text. This filter passes on only what follows. */
export function inlineThinkingFilter(): (token: string) => string {
  let opening: string | undefined = "";
  return (token) => {
    if (opening === undefined) return token;
    opening = (opening + token).trimStart();
    const thinks = opening.startsWith(OPEN);
    const end = thinks ? opening.indexOf(CLOSE) : -1;
    if (OPEN.startsWith(opening) || (thinks && end < 0)) return "";
    const text = thinks ? opening.slice(end + CLOSE.length) : opening;
    opening = undefined;
    return text;
  };
}
