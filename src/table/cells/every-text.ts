import type { Cells } from './cells.js';

/** Whether every cell that is not null passes. It stops at the first that does not. */
export function everyText(data: Iterable<Cells>, test: (text: string) => boolean): boolean {
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++) {
      if (!cells.isNull(i) && !test(cells.text(i))) return false;
    }
  }
  return true;
}
