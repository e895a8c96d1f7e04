import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const TAG = '</td></pre></title><img src=pixel.png onerror=alert(1)>';
const SCRIPT = "<script>document.title='ran'</script>";
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
];

let browser: Browser;
beforeAll(async () => {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  // No name resolves, so the browser's own services reach nothing either.
  const args = [...OFFLINE, '--host-resolver-rules=MAP * ~NOTFOUND'];
  browser = await chromium.launch({ executablePath, args });
}, 60_000);
afterAll(() => browser.close());

async function openReport() {
  const wide = Array.from({ length: 12 }, (_, i) => `a_rather_long_name_${i}`).join();
  const rows = [`${SCRIPT},1`, `${TAG},2`, `${'w'.repeat(500)},3`, 'gone,-999'];
  const box = sandbox({
    '<b>.csv': `<i>,n,${wide}\n${rows.map((row) => `${row},${wide}\n`).join('')}`,
    'steps.dfs': `load '<b>.csv' --headers=1
      filter_rows 'n > 0'
      find_replace '<i>' '$' '${TAG}'
      report --title='${TAG}' --checks='{"code": "forbidden-value", "fields": ["n"], "values": [2]}'`,
  });
  box.ok('dfs steps.dfs');
  const page = await browser.newPage();
  const [requests, complaints]: string[][] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => complaints.push(message.text()));
  const url = pathToFileURL(`${box.dir}/report.html`).href;
  await page.goto(url);
  return { page, url, requests, complaints };
}

it('shows cells, names and commands as text, and asks for no other file', async () => {
  const { page, url, requests, complaints } = await openReport();
  expect([requests, complaints]).toEqual([[url], []]);
  expect(await page.locator('script, img, link, iframe').count()).toBe(0);
  expect(await page.title()).toBe(`${TAG}: data report`);
  expect(await page.locator('td.before').first().innerText()).toBe(SCRIPT);
  expect(await page.locator('td.after').first().innerText()).toBe(SCRIPT + TAG);
  expect(await page.locator('.sources b').innerText()).toBe('<b>.csv');
  expect(await page.locator('pre').innerText()).toContain(TAG);
  expect(await page.locator('.findings').innerText()).toContain('line 3');
  for (const link of await page.locator('a').all())
    expect(
      await page.locator(`[id="${(await link.getAttribute('href'))?.slice(1)}"]`).count(),
    ).toBe(1);
});

it.each([
  ['screen', 390],
  ['print', 688],
] as const)('fits the width of a %s of %i pixels', async (media, width) => {
  const { page } = await openReport();
  await page.setViewportSize({ width, height: 800 });
  await page.emulateMedia({ media });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
});
