/** The first byte of a key. It sets the order of values that are of different kinds. */
export const END_OF_ITEMS = 0;
export const NULL = 1;
export const FALSE = 2;
export const TRUE = 3;
export const DATE = 4;
export const DATETIME = 5;
export const TIME = 6;
export const MINUS_INFINITY = 7;
/** Negative numbers take the tags below this one, and positive numbers the tags above it. */
export const ZERO = 110;
export const INFINITY = 213;
export const NAN = 214;
export const DURATION = 215;
export const TEXT = 216;
export const LIST = 217;
export const OBJECT = 218;
