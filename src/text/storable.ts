/** PostgreSQL refuses NUL, and UTF-8 cannot hold a lone surrogate. Both become U+FFFD, so offsets stay true. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}
