import { testRefusals } from '../support/refusals.js';

testRefusals([
  [
    'load sqlite:///a.db --query="SELECT 1" --table=t',
    'load: --query goes without --table and --order_by\nTo name the resource, use --name.',
  ],
  ["load sqlite:///a.db --query=' '", 'load: the query is empty'],
  ['dump_to_sql t sqlite:///missing/a.db', 'dump_to_sql: missing/a.db: its folder does not exist'],
  [
    'dump_to_sql t "sqlite:///a.db?timeout=soon"',
    "dump_to_sql: a.db: expected seconds as the URL's timeout\nGive a number from 0 to 1000000, as in timeout=30.",
  ],
  [
    'dump_to_sql t sqlite:///a.db',
    'dump_to_sql: a.db: the database file cannot be opened\nCheck that it is a file, and that you may use it and its folder.',
    { 'a.db/x': '' },
  ],
  [
    ["delete_fields '.*'", 'dump_to_sql t sqlite:///a.db'],
    'dump_to_sql: a.db: table "t": casts has no fields',
  ],
  [["delete_fields '.*'", 'save a.parquet'], 'save: casts has no fields, and Parquet needs one'],
  [
    'load datapackage.json',
    'load: datapackage.json: expected a descriptor, which is an object of properties',
    { 'datapackage.json': '[]' },
  ],
  [
    'load datapackage.json',
    'load: datapackage.json: resource 1 must be a JSON object, such as {"path": "data.csv"}',
    { 'datapackage.json': '{"resources": ["a.csv"]}' },
  ],
  [
    'load datapackage.json',
    'load: datapackage.json: the descriptor has no list of "resources"',
    { 'datapackage.json': '{"name": "a"}' },
  ],
  [
    'load datapackage.json',
    'load: resource "a": "schema" must be a JSON object or a path',
    {
      'datapackage.json': '{"resources": [{"name": "a", "path": "a.csv", "schema": 5}]}',
      'a.csv': 'n\n1\n',
    },
  ],
  [
    'load datapackage.json',
    'load: resource "a": a.csv: this is not a file',
    { 'datapackage.json': '{"resources": [{"name": "a", "path": "a.csv"}]}', 'a.csv/b': '' },
  ],
  [
    'load datapackage.json',
    'load: resource "a": "data" is not Base64',
    {
      'datapackage.json':
        '{"resources": [{"name": "a", "format": "csv", "encoding": "base64", "data": "n,m"}]}',
    },
  ],
  [
    ['delete_resource casts', 'dump_to_path out'],
    'dump_to_path: there is no data to work on\nLoad some first, for example: dfs load data.csv',
  ],
  [
    ['update_resource casts --path=casts.txt', 'dump_to_path out --force_format=false'],
    'dump_to_path: no resource is left to write\nLeave out --force_format=false, so that every resource is written in one format.',
  ],
  [
    [
      `update_fields '{"id": {"title": "A"}, "site": {"title": "A"}}'`,
      'dump_to_path out --use_titles',
    ],
    'dump_to_path: casts would have two fields named "A"\nWith use_titles, titles must differ.',
  ],
  [
    [
      `update_fields '{"day": {"shown": "%Q"}}'`,
      'dump_to_path out --temporal_format_property=shown',
    ],
    'dump_to_path: field "day": the format "%Q" has the unknown directive %Q\nFormats are those of Python, such as %Y-%m-%d %H:%M:%S. Write %% for a percent sign.',
  ],
  [
    ['dump_to_zip a.zip', 'load a.zip --filename=cast.csv'],
    'load: a.zip: cast.csv: no such file\nDid you mean "casts.csv"?',
  ],
  [
    ['save a.xlsx', 'exec --command="cp a.xlsx a.zip"', 'load a.zip --format=datapackage'],
    'load: a.zip: the zip has no datapackage.json\nTo load the files in it, leave out --format.',
  ],
  [
    'load a.json --property=rows',
    'load: a.json: there is no property "rows", as the document is a list\nLeave out --property.',
    { 'a.json': '[{"n": 1}]' },
  ],
  [
    'load a.xml --property=rwo',
    'load: a.xml: there is no element "rwo"\nDid you mean "row"?',
    { 'a.xml': '<a><row><n>1</n></row></a>' },
  ],
  ['load /dev/zero', 'load: /dev/zero: this is a device, not a file'],
  ['unstream a', 'unstream: a: this is a folder, not a file', { 'a/b': '' }],
  [
    'unstream a.ndjson',
    'unstream: a.ndjson, line 1: expected a JSON object\nunstream reads what stream wrote. For plain JSON Lines, use load.',
    { 'a.ndjson': '[]\n' },
  ],
  [
    'unstream a.ndjson',
    'unstream: a.ndjson, line 1: expected a descriptor with a list of "resources"\nunstream reads what stream wrote. For plain JSON Lines, use load.',
    { 'a.ndjson': '{}\n' },
  ],
  [
    'unstream a.ndjson',
    'unstream: a.ndjson, line 1: a resource lacks its name or schema\nunstream reads what stream wrote. For plain JSON Lines, use load.',
    { 'a.ndjson': '{"resources": [{"name": "a"}]}\n' },
  ],
  [
    'unstream a.ndjson',
    'unstream: a.ndjson, line 2: the schema of a has no field "n"\nunstream reads what stream wrote. For plain JSON Lines, use load.',
    { 'a.ndjson': '{"resources": [{"name": "a", "schema": {"fields": []}}]}\n{"n": 1}\n' },
  ],
  [
    'unstream a.ndjson',
    'unstream: a.ndjson, line 2: more follows the last resource\nunstream reads what stream wrote. For plain JSON Lines, use load.',
    { 'a.ndjson': '{"resources": []}\n{"n": 1}\n' },
  ],
  [
    ['set_type site geojson --on_error=ignore', 'save a.geojson'],
    'save: row 1, field "site": "north" is not a geojson',
  ],
]);
