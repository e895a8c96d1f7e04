/**
 * The loops that touch every byte of a table, in AssemblyScript. They keep no state and allocate
 * nothing: src/base/kernels.ts lays out their memory, and leaves a vector's room after each array.
 */
export { addToGroups } from './add-to-groups';
export { cutColumn } from './cut-column';
export { cutJsonLines } from './cut-json-lines';
export { cutPlainRows } from './cut-plain-rows';
export { encodeJsonRows } from './encode-json-rows';
export { encodeRows, needsQuotes } from './encode-rows';
export { findDistinct } from './find-distinct';
export { passLines } from './pass-lines';
export { pickCells } from './pick-cells';
export { measureNumbers, scaleNumbers } from './scan-numbers';
export { readShortNumbers } from './read-short-numbers';
export { skipFitting } from './skip-fitting';
export { spellNumbers } from './spell-numbers';
export { splitRows } from './split-rows';
