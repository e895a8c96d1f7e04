export { compileStrftime, type DateWriter } from './strftime.js';
export { compileStrptime, type DateReader, hasTwoDigitYear } from './strptime.js';
