import { expect, it } from 'vitest';
import { isSecretName } from '../../src/base/secret-names.js';
import { redactHeaders, redactLocation, redactText } from '../../src/base/secrets.js';

it.each([
  ['postgresql://ann:hunter2@db/casts', 'postgresql://ann:***@db/casts'],
  ["postgresql://ann:it's a/b?c@d@db/casts", 'postgresql://ann:***@db/casts'],
  ['postgresql://db/casts?user=ann&password=a b', 'postgresql://db/casts?user=ann&password=***'],
  ['https://hunter2@example.org/a.csv', 'https://***@example.org/a.csv'],
  ['https://hunter2:@example.org/a.csv', 'https://***@example.org/a.csv'],
  ['https://ann:a/b#c@example.org/a.csv', 'https://ann:***@example.org/a.csv'],
  ['https://x.org/a?q="a b"&api%5Fkey=1#2&page=2', 'https://x.org/a?q="a b"&api%5Fkey=***&page=2'],
  ['https://x.org/a;jsessionid=1', 'https://x.org/a;jsessionid=***'],
  ['https://x.org/a#access_token=1', 'https://x.org/a#access_token=***'],
  ['https://x.org/?u=https%3A%2F%2Fy.org%2F%3Ftoken%3D1&n=2', 'https://x.org/?u=***&n=2'],
  [
    'a.csv,https://x.org/?sig=1,https://u:p@y.org/',
    'a.csv,https://x.org/?sig=***,https://u:***@y.org/',
  ],
])('shows the location %s as %s', (location, shown) => {
  expect(redactLocation(location)).toBe(shown);
});

it.each([
  'https://example.org:8080/@ann/a.csv?mail=ann@example.org',
  'https://example.org/a.csv?author=ann&keyword=cod&code=NO&sortKey=id',
  'postgresql://ann@db:5432/casts?sslkey=client.key',
  'sqlite:///a:b@c.db',
  'data/a?token=1.csv',
])('leaves %s as it is', (location) => {
  expect(redactLocation(location)).toBe(location);
});

it.each([
  'apiKey',
  'X-Amz-Signature',
  'subscription-key',
  'auth[token]',
  'APPID',
  'DB_PASS',
  'wskey',
])('takes %s for the name of a credential', (name) => expect(isSecretName(name)).toBe(true));

it('finds where a URL ends in other text', () => {
  expect(redactText('https://x.org/?token=1: not found')).toBe(
    'https://x.org/?token=***: not found',
  );
  expect(redactText(`curl -H 'Authorization: Bearer 1' "https://x.org/?q=a b&key=2" > a`)).toBe(
    `curl -H 'Authorization: Bearer ***' "https://x.org/?q=a b&key=***" > a`,
  );
});

it('keeps the names of headers, and the values of those that carry no credential', () => {
  expect(redactHeaders([{ Accept: 'text/csv', 'X-Lab': 7 }, 'Cookie: a=1', 'no header'])).toEqual([
    { Accept: 'text/csv', 'X-Lab': '***' },
    'Cookie: ***',
    '***',
  ]);
});
