import type { Area, SheetCell, SheetRow } from './workbook.js';

/** Gives each cell of a merged range the value of its first. It must be shown every row in order. */
export class MergeFiller {
  private readonly waiting: Area[];
  private open: { merge: Area; cell: SheetCell | undefined }[] = [];

  constructor(
    merges: readonly Area[],
    private readonly width: number,
  ) {
    this.waiting = merges.toSorted((a, b) => b.top - a.top);
  }

  fill(row: number, cells: SheetRow): void {
    while (this.waiting.at(-1)?.top === row) {
      const merge = this.waiting.pop() as Area;
      this.open.push({ merge, cell: cells[merge.left] });
    }
    if (this.open.length === 0) return;
    for (const { merge, cell } of this.open) {
      if (cell === undefined) continue;
      for (let i = merge.left; i <= merge.right && i < this.width; i++) cells[i] = cell;
    }
    this.open = this.open.filter(({ merge }) => merge.bottom > row);
  }
}
