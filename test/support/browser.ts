import { afterAll, afterEach, expect } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { chromium, type Browser, type BrowserContext, type Locator } from 'playwright-core';
import { startPlaceflow, until } from './cli.js';
import { findProgram } from './programs.js';

/** The same engine, without the browser around it that each new page pays for. */
const CHROMIUM = findProgram('chromium-headless-shell') ?? findProgram('chromium');
const QUIET = ['--disable-gpu', '--disable-background-networking', '--disable-component-update'];

/** Opens pages in one Chromium, with one jar of cookies. A page that throws, or asks another host for anything, fails its test. */
export function pageOpener() {
  let browser: Promise<Browser> | undefined;
  let context: Promise<BrowserContext> | undefined;
  const faults: string[] = [];
  afterEach(async () => {
    for (const page of (await context)?.pages() ?? []) await page.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => (await browser)?.close());
  return async (url: string) => {
    browser ??= chromium.launch({ executablePath: CHROMIUM, args: QUIET });
    context ??= browser.then((own) => own.newContext({ viewport: { width: 1280, height: 800 } }));
    const page = await (await context).newPage();
    page.setDefaultTimeout(30_000);
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('request', (request) => {
      const { protocol, host } = new URL(request.url());
      if (protocol.startsWith('http') && host !== new URL(url).host) faults.push(request.url());
    });
    await page.goto(url);
    return page;
  };
}

/** Starts commands that serve a dashboard on a free port, and ends them after the file's tests. */
export function dashboardStarter() {
  const started: ReturnType<typeof startPlaceflow>[] = [];
  afterAll(() => started.forEach(({ child }) => child.kill('SIGKILL')));
  return async (args: string[], options: { cwd: string }) => {
    const command = startPlaceflow([...args, '--port', '0'], options);
    started.push(command);
    const { output } = command;
    const url = await until(() => /http:\S+(?=\n)/.exec(output.stdout + output.stderr)?.[0]);
    return { ...command, url: url! };
  };
}

/** Waits until the element's text fits, and fails with the text that it last had. */
export async function shows(element: Locator, wanted: RegExp) {
  let text = '';
  const read = async () => wanted.test((text = (await element.allInnerTexts()).join('\n')));
  await until(read, 15, 100).catch(() => {});
  expect(text).toMatch(wanted);
}

/** The file that a click on the element downloads. */
export async function downloaded(element: Locator) {
  const [download] = await Promise.all([element.page().waitForEvent('download'), element.click()]);
  return readFileSync(await download.path());
}
