import { flag, resourceName, text } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { runQuery } from '../../formats/duckdb/query.js';
import { addResource } from '../../table/package.js';
import { newResource } from '../../table/resource.js';

export default defineProcessor({
  name: 'sql',
  kind: 'transform',
  summary: 'Run a SQL query over the resources.',
  synonyms: ['query', 'duckdb'],
  details:
    'Each resource is a DuckDB table of its name. The result becomes the last resource. It ' +
    'replaces the resources that the query reads and takes the name of the first; the others ' +
    'stay.\n\n' +
    'Numbers are exact: BIGINT, HUGEINT, or DECIMAL with the places that the field needs. ' +
    'Past 38 digits they are DOUBLE, with a note if that rounds one. Division and avg give ' +
    'DOUBLE. Datetimes with a zone are TIMESTAMPTZ in UTC, arrays and objects are JSON, and ' +
    'durations are INTERVAL. ORDER BY takes a null as the smallest value, as sort_rows does.\n\n' +
    'A field that passes through keeps its type, its properties and its text, so 1.10 stays ' +
    '1.10. A note says when it cannot, as when a field has both 2.5 and 2.50. Other numbers ' +
    'have the places of their SQL type. Missing-value markers, constraints and keys do not ' +
    'pass through. Only ORDER BY fixes the order of rows after a join or GROUP BY.\n\n' +
    'A query has no network and no extensions. It can read files and the clock, so it is ' +
    'never cached.',
  params: {
    query: required(
      { ...text, completes: 'sql' },
      'One query. Put names that have spaces or hyphens in double quotes.',
    ),
    name: optional(resourceName, 'The name of the result.'),
    keep: optional(
      flag,
      'Keep the resources that the query reads. The new one is then named "result" by default.',
      {
        default: false,
      },
    ),
  },
  positional: ['query'],
  examples: [
    {
      about: 'Choose rows and compute a field',
      given: { casts: 'id,depth,temp\n1,5,4.10\n2,50,3.5\n3,500,1.25\n' },
      command: "sql 'SELECT *, depth * 2 AS twice FROM casts WHERE temp > 2'",
      gives: 'id,depth,temp,twice\n1,5,4.10,10\n2,50,3.5,100\n',
    },
    {
      about: 'Join and sum into a new resource',
      given: { ships: 'id,ship\n1,Tern\n2,Skua\n', hauls: 'id,kg\n1,0.1\n1,0.2\n2,7.5\n' },
      command:
        "sql 'SELECT ship, sum(kg) AS kg FROM hauls JOIN ships USING (id) GROUP BY 1 ORDER BY 1' --keep --name=totals",
      gives: 'ship,kg\nSkua,7.5\nTern,0.3\n',
    },
  ],
  async run(pkg, { query, name, keep }, context) {
    context.inputs.markUncacheable();
    const { columns, read } = await runQuery(query, pkg, context);
    const replaced = keep ? [] : read;
    const resources = pkg.resources.filter((resource) => !replaced.includes(resource));
    const result = newResource(name ?? replaced.at(0)?.name ?? 'result', columns);
    const meta = result.name === replaced.at(0)?.name ? replaced[0].meta : {};
    return addResource({ ...pkg, resources }, { ...result, meta }, context);
  },
});
