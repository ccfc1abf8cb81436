import { existsSync } from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { expect } from 'chai';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find(existsSync);

export const launchBrowser = () =>
  chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
  });

/** Adds the hooks that start Chromium for a suite, and gives the function that opens a page. */
export function useBrowser() {
  let browser;
  before(async function () {
    if (!executablePath) {
      if (process.env.REQUIRE_BROWSER) throw new Error('Chromium was not found');
      console.log('    Skipped: Chromium was not found. Install it, or set CHROMIUM to its path.');
      return this.skip();
    }
    browser = await launchBrowser();
  });
  after(() => browser?.close());

  return async (url, options) => {
    const page = await (await browser.newContext(options)).newPage();
    const seen = { errors: [], complaints: [], requests: [] };
    page.on('pageerror', (error) => seen.errors.push(error.message));
    page.on('console', (message) => /error|warning/.test(message.type()) && seen.complaints.push(message.text()));
    page.on('request', (request) => seen.requests.push(path.basename(request.url())));
    await page.goto(url);
    return Object.assign(page, { seen });
  };
}

/** Fails if axe finds something serious in a page as it is now. */
export async function expectAccessible(page) {
  // A script that is evaluated is not held to the page's content security policy.
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).to.deep.equal([]);
}
