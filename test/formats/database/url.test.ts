import { expect, it } from 'vitest';
import { redactLocation } from '../../../src/base/secrets.js';
import { parseDatabaseUrl } from '../../../src/formats/database/url.js';

it.each([
  ['sqlite:///rel.db', { engine: 'sqlite', database: 'rel.db' }],
  ['sqlite+pysqlite:////abs/my%20data.db', { database: '/abs/my data.db' }],
  ['postgres://h/d', { engine: 'postgresql', host: 'h', user: undefined, port: undefined }],
  [
    'postgresql+psycopg2://u:p%40%2F%25@h:1/d',
    { user: 'u', password: 'p@/%', port: 1, label: 'postgresql://h:1/d' },
  ],
  ['mysql+pymysql://u:a/b#c?@d@[::1]:2/d', { engine: 'mysql', password: 'a/b#c?@d', host: '::1' }],
  ['mysql://u:p@ss/w@h:2/d?ssl_ca=a@b', { password: 'p@ss/w', host: 'h', database: 'd' }],
  ['mariadb://h:3/d?user=a@b&password=c', { user: 'a@b', password: 'c', host: 'h', port: 3 }],
  ['postgresql://u@/d?host=/run/pg&port=4', { host: '/run/pg', port: 4, user: 'u' }],
])('reads %s', (url, parts) => {
  expect(parseDatabaseUrl(url)).toMatchObject(parts);
});

it.each([
  'sqlite://hunter2.db',
  'sqlite:///:memory:',
  'oracle://u:hunter2@h/d',
  'host=h password=hunter2',
  'postgresql://u:hunter2/d',
  'mysql://u:hunter2@h:99999/d',
])('refuses %s without repeating it', (url) => {
  expect(() => parseDatabaseUrl(url)).toThrow(/^(?!.*hunter2).*(?:expected|malformed)/);
});

it.each([
  "postgresql://u:it's hunter2@h/d",
  'mysql+pymysql://u:a"hunter2@h/d',
  'postgres://u@h/d?sslpassword=hunter2',
  "mysql://u:p@ss/' hunter2@h/d",
  'mariadb://me@corp:hunter2@h/d',
])('hides the password of %s', (word) => {
  expect(redactLocation(word)).not.toContain('hunter2');
});
