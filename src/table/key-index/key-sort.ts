import { rowRange } from '../row-maps/row-list.js';

/** What a sort holds for each row besides its key: an offset, and a row and a word twice over. */
export const SORT_BYTES_PER_ROW = 20;

const WORD = 4;
/** Up to this many rows, insertion beats four counting passes. */
const FEW = 40;

/** A radix sort by the first four bytes of the keys, then among ties by the next four, and so on. */
class KeySort {
  readonly rows: Int32Array;
  private readonly words: Uint32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Uint32Array;
  private readonly places = new Int32Array(256);

  constructor(
    private readonly bytes: Uint8Array,
    private readonly offsets: Int32Array,
  ) {
    const count = offsets.length - 1;
    this.rows = rowRange(0, count);
    this.words = new Uint32Array(count);
    this.spareRows = new Int32Array(count);
    this.spareWords = new Uint32Array(count);
  }

  /** Sorts a stretch of rows whose keys agree in their first `depth` bytes. */
  sort(start: number, end: number, depth: number): void {
    const { rows, words, offsets } = this;
    for (; end - start > 1; depth += WORD) {
      const differing = this.loadWords(start, end, depth);
      if (end - start <= FEW) this.insertionSort(start, end);
      else this.radixSort(start, end, differing);
      // Recurse into each group of tied rows, except one that has over half of them. That one is
      // left to the next turn of the loop, which keeps the recursion shallow.
      let [mostStart, mostEnd] = [0, 0];
      for (let from = start, to = start + 1; from < end; from = to++) {
        while (to < end && words[to] === words[from]) to++;
        if (to - from === 1) continue;
        if (offsets[rows[from] + 1] - offsets[rows[from]] <= depth + WORD) continue;
        if (2 * (to - from) > end - start) [mostStart, mostEnd] = [from, to];
        else this.sort(from, to, depth + WORD);
      }
      start = mostStart;
      end = mostEnd;
    }
  }

  /** Gives the bits in which the words differ. */
  private loadWords(start: number, end: number, depth: number): number {
    const { bytes, offsets, rows, words } = this;
    let differing = 0;
    for (let i = start; i < end; i++) {
      const at = offsets[rows[i]] + depth;
      const stop = offsets[rows[i] + 1];
      let word = 0;
      for (let j = at; j < at + WORD; j++) word = (word << 8) | (j < stop ? bytes[j] : 0);
      words[i] = word;
      differing |= word ^ words[start];
    }
    return differing;
  }

  private insertionSort(start: number, end: number): void {
    const { rows, words } = this;
    for (let i = start + 1; i < end; i++) {
      const word = words[i];
      const row = rows[i];
      let j = i;
      for (; j > start && words[j - 1] > word; j--) {
        words[j] = words[j - 1];
        rows[j] = rows[j - 1];
      }
      words[j] = word;
      rows[j] = row;
    }
  }

  private radixSort(start: number, end: number, differing: number): void {
    for (let shift = 0; shift < 8 * WORD; shift += 8) {
      if (((differing >>> shift) & 255) !== 0) this.sortByByte(start, end, shift);
    }
  }

  private sortByByte(start: number, end: number, shift: number): void {
    const { rows, words, spareRows, spareWords, places } = this;
    places.fill(0);
    for (let i = start; i < end; i++) places[(words[i] >>> shift) & 255]++;
    for (let byte = 255, place = end; byte >= 0; byte--) places[byte] = place -= places[byte];
    for (let i = start; i < end; i++) {
      const place = places[(words[i] >>> shift) & 255]++;
      spareWords[place] = words[i];
      spareRows[place] = rows[i];
    }
    words.set(spareWords.subarray(start, end), start);
    rows.set(spareRows.subarray(start, end), start);
  }
}

/** The stable order of keys, where key `i` is `bytes[offsets[i] .. offsets[i + 1]]`. */
export function sortKeys(bytes: Uint8Array, offsets: Int32Array): Int32Array {
  const sorter = new KeySort(bytes, offsets);
  sorter.sort(0, sorter.rows.length, 0);
  return sorter.rows;
}
