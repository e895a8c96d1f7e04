import { stripVTControlCharacters } from 'node:util';
import { Past } from '../../src/chain/blame/past.js';
import { Brush } from '../../src/shell/explore/brush.js';
import { Explorer } from '../../src/shell/explore/explorer.js';
import { press } from '../../src/shell/explore/keys.js';
import { Painter } from '../../src/shell/explore/painter.js';
import { Store } from '../../src/store/store.js';
import { newResource } from '../../src/table/resource.js';
import { measureAnyText } from '../../src/terminal/width.js';
import { columnOf } from './tables.js';

export const measure = await measureAnyText();

/** A table of text, from the cells of each field. */
export function textTable(fields: Record<string, (string | null)[]>, name = 'casts') {
  const columns = Object.entries(fields).map(([field, cells]) => ({
    field: { name: field, type: 'string' as const },
    data: columnOf(cells),
  }));
  return newResource(name, columns);
}

/** `explore` without a terminal, on these tables or else on the working folder's history. */
export function exploring(...resources) {
  const store = new Store();
  const state =
    resources.length > 0
      ? { pkg: { meta: {}, resources }, lineage: [], isLook: false }
      : store.current();
  const explorer = new Explorer(new Past(store, state), state.pkg.resources.at(-1) as any);
  const painter = new Painter(explorer, new Brush(measure, true));
  const size = { width: 80, height: 12 };
  const lines = () => painter.draw(size).map((line) => stripVTControlCharacters(line).trimEnd());
  lines();
  return {
    explorer,
    painter,
    size,
    /** Presses the keys, which spaces separate, and gives the screen's text. */
    keys(names = '') {
      for (const name of names.split(' ').filter(Boolean)) {
        press(explorer, [...name].length === 1 ? { name, text: name } : { name });
        while (explorer.search !== undefined) explorer.continueSearch();
        lines();
      }
      return lines().join('\n');
    },
  };
}
