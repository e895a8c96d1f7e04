/** Rows with one field on each line, for a table that is too wide to read across. */
import { harmless } from './harmless.js';
import { type Screen, styled } from './screen.js';
import { type Table, textOf } from './table.js';
import { measureFor } from './width.js';

/** @param preview A table whose first column has the row numbers. No value is cut. */
export async function drawRecords(preview: Table, screen: Screen): Promise<string> {
  const names = preview.columns.slice(1).map(({ header }) => harmless(textOf([header].flat()[0])));
  const measure = await measureFor(names);
  const width = names.reduce((most, name) => Math.max(most, measure(name)), 0);
  const labels = names.map(
    (name) => styled(screen, 'bold', name) + ' '.repeat(width - measure(name)),
  );
  const records = preview.rows.map(([number, ...cells]) => {
    const lines = cells.map((cell, i) => {
      const text = harmless(textOf(cell));
      if (text === '') return labels[i].trimEnd();
      return `${labels[i]}  ${typeof cell === 'string' ? text : styled(screen, cell.style, text)}`;
    });
    return [styled(screen, 'dim', `-- row ${textOf(number)}`), ...lines].join('\n');
  });
  return records.join('\n');
}
