import type { Host } from '../../base/host.js';
import { memoized } from '../../base/memo.js';
import { quoteList } from '../../base/suggest.js';
import type { Found, FoundTable } from '../found.js';
import { readContents } from './descriptor.js';
import type { Home } from './home.js';
import { isTable } from './resource-format.js';
import { readResource } from './resource.js';

export async function packageTables(place: Home, host: Host): Promise<Found> {
  // A file that is both read and hashed is fetched once.
  const home: Home = { ...place, open: memoized((path) => place.open(path)) };
  const contents = await readContents(home, host);
  const { meta, entries } = contents;
  const others = entries.filter((entry) => !isTable(entry)).map(({ name }) => name);
  if (others.length > 0) {
    host.note(`${home.descriptor.label}: left out what is not a table: ${quoteList(others)}`);
  }
  const tables = entries.filter(isTable).map((entry): FoundTable => ({
    name: entry.name,
    read: (options) => readResource(entry, home, options, host),
  }));
  return { meta, tables, described: { home, contents } };
}
