/** Arrays are plain addresses. */
export const VECTOR: i32 = 16;
export const LF: i32 = 10;
export const CR: i32 = 13;

export function byteAt(bytes: usize, i: i32): i32 {
  return load<u8>(bytes + i);
}

export function setByte(bytes: usize, i: i32, byte: i32): void {
  store<u8>(bytes + i, byte);
}

export function intAt(ints: usize, i: i32): i32 {
  return load<i32>(ints + (i << 2));
}

export function setInt(ints: usize, i: i32, value: i32): void {
  store<i32>(ints + (i << 2), value);
}

/** Copies whole vectors. What runs over is overwritten by the next cell. */
export function copyOver(to: usize, from: usize, length: i32): void {
  let done = 0;
  do v128.store(to + done, v128.load(from + done));
  while ((done += VECTOR) < length);
}

/** A bit for each of the vector's bytes that is `byte`. */
export function whereIs(vector: v128, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(vector, i8x16.splat(byte as i8)));
}

/** A batch of cells is the address of three addresses, as `putCells` lays them out. */
export function offsetsOf(cells: usize): usize {
  return load<usize>(cells);
}

export function textOf(cells: usize): usize {
  return load<usize>(cells, 4);
}

/** 0 if no cell is null. */
export function nullsOf(cells: usize): usize {
  return load<usize>(cells, 8);
}
