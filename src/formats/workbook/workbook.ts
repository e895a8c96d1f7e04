/** What the readers of each kind of workbook give. Rows and columns are counted from 0. */
export interface SheetCell {
  /** A number may be a date, by its format. A bigint is a whole number that Excel would round. */
  readonly value: string | number | bigint | boolean | Date;
  /** The code of its number format, such as `0.00`. */
  readonly format?: string | undefined;
  /** Its text as the sheet shows it, if the file keeps that. */
  readonly shown?: string;
  /** An error has its text as the value, and a formula that was never worked out has none. */
  readonly fault?: 'error' | 'no-result';
}

/** A rectangle of cells, with its edges. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export type SheetRow = (SheetCell | undefined)[];

export interface Sheet {
  /** The columns up to the last that holds a value. */
  readonly width: number;
  readonly merges: readonly Area[];
  /** Gives the rows that hold something, in order. It may stop once `isDone`. */
  eachRow(visit: (row: number, cells: SheetRow) => void, isDone: () => boolean): void;
}

export interface SheetInfo {
  readonly name: string;
  readonly isHidden: boolean;
}

export interface Workbook {
  readonly sheets: readonly SheetInfo[];
  /** Whether dates count from 1904, as on old Macs, and not from 1900. */
  readonly is1904: boolean;
  open(position: number): Sheet | Promise<Sheet>;
}
