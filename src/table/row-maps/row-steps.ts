/**
 * Row numbers as bytes. Each is written as the step from the one before, in as few bytes as that
 * needs. A step of 1 is followed by how many such steps there are, so a run takes a few bytes.
 */

const MOST_BYTES_PER_ROW = 5;
const BEFORE_FIRST = -1;

/** Seven bits to a byte, lowest first. The top bit says that more follow. Returns the end. */
function putNumber(bytes: Uint8Array, at: number, number: number): number {
  for (; number >>> 7 !== 0; number >>>= 7) bytes[at++] = number | 128;
  bytes[at] = number;
  return at + 1;
}

/** Numbers the steps 0, -1, 1, -2, ... so that short ones in either direction are small. */
const zigzag = (step: number): number => (step << 1) ^ (step >> 31);

export function encodeRowSteps(rows: Int32Array): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(MOST_BYTES_PER_ROW * rows.length);
  let size = 0;
  for (let i = 0, last = BEFORE_FIRST; i < rows.length; last = rows[i - 1]) {
    const first = i++;
    const step = rows[first] - last;
    size = putNumber(bytes, size, zigzag(step));
    if (step !== 1) continue;
    while (i < rows.length && rows[i] === rows[i - 1] + 1) i++;
    size = putNumber(bytes, size, i - first);
  }
  return bytes.subarray(0, size);
}

/** Fills `rows`, which has room for just the rows that were encoded. */
export function decodeRowSteps(bytes: Uint8Array, rows: Int32Array): void {
  let isRunLength = false;
  for (let at = 0, count = 0, row = BEFORE_FIRST; at < bytes.length;) {
    let number = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
      byte = bytes[at++];
      number |= (byte & 127) << shift;
    }
    if (isRunLength) {
      for (let i = 0; i < number; i++) rows[count++] = ++row;
      isRunLength = false;
      continue;
    }
    const step = (number >>> 1) ^ -(number & 1);
    if (step === 1) isRunLength = true;
    else rows[count++] = row += step;
  }
}
