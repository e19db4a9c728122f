export function toBytes(vector: readonly number[]): Uint8Array {
  return new Uint8Array(Float32Array.from(vector).buffer);
}

export function toFloats(bytes: Uint8Array): Float32Array {
  // Copied, because a driver's buffer may start at an offset that floats cannot be read from.
  return new Float32Array(new Uint8Array(bytes).buffer);
}

/** A 32nd of the size. The more signs two vectors share, the smaller the angle between them tends to be. */
export function toSigns(vector: readonly number[]): Uint8Array {
  // Whole words of 64 bits are what sqlite-vec counts fastest.
  const signs = new Uint8Array(Math.ceil(vector.length / 64) * 8);
  for (const [place, value] of vector.entries()) {
    if (value > 0) signs[place >> 3] = (signs[place >> 3] ?? 0) | (1 << (place & 7));
  }
  return signs;
}
