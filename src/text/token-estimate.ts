/** About four bytes of UTF-8 make a token, which holds for Chinese better than a count of characters would. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 4);
}
