import { fieldNames } from '../../src/table/resource.js';
import { loadText } from './loading.js';

/** Loads `a.csv`, and gives its table as lines of cells joined by commas, and all that was said. */
export async function grid(text: string, options = '') {
  const { last, rows, notes } = await loadText(text, options);
  return {
    text: [fieldNames(last), ...rows].map((cells) => cells.join()).join('\n'),
    notes: notes.join('\n'),
  };
}
