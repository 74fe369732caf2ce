// What the layout shows, and what it answers.

import { beforeAll, expect } from '@jest/globals';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { dashboardStarter, downloaded, pageOpener, shows } from '../../support/browser.js';
import { ROOT, scratch, until } from '../../support/cli.js';
import { inFirefox } from '../../support/firefox.js';
import { itWith } from '../../support/programs.js';
import { commandProcess } from '../../support/runs.js';
import { SHOWN_FILES } from '../../support/shown-designs.js';
import { eventsIn } from '../../support/toy.js';

const inChromium = itWith('chromium');
const open = pageOpener();
const serve = dashboardStarter();
const cwd = scratch({
  ...SHOWN_FILES,
  'few.yaml':
    'observers: [{ use: observe/report, with: { shapes: 400 } }]\nstages: [place/electrostatic, legalize/abacus, place/detailed, analyze/timing]',
  'place.yaml': 'stages: [place/electrostatic, legalize/abacus, analyze/timing]',
});
const commands = commandProcess();
const run = async (out: string, ...args: string[]) =>
  expect(
    await commands.run(['run', ...args, '--jobs', '1', '--out', `runs/${out}`], cwd),
  ).toMatchObject({ code: 0 });
let url: string;

beforeAll(async () => {
  await run('counter', 'few.yaml', 'counter.v', 'counter.sdc');
  ({ url } = await serve(['dashboard', 'runs'], { cwd }));
});

async function show(address: string) {
  const page = await open(`${url}#/${address}`);
  await page.locator('.canvas canvas').first().waitFor();
  return page;
}

async function find(page: Page, text: string) {
  await page.getByLabel('Find a cell').fill(text);
  await shows(page.locator('.tools [role="status"]'), /^(\d+ of )?[1-9]\d* found/);
  await page.keyboard.press('Enter');
  return page.locator('.inspector');
}

async function redrawnBy(page: Page, action: () => Promise<unknown>) {
  const pixels = () =>
    page
      .locator('.canvas canvas')
      .evaluateAll((all: HTMLCanvasElement[]) => all.map((one) => one.toDataURL()).join());
  const before = await pixels();
  await action();
  await until(async () => (await pixels()) !== before, 20, 100);
}

const svgOf = async (page: Page) => String(await downloaded(page.getByLabel('Export SVG')));

/** Brings a point of the design to the middle, and the pointer onto it. */
async function pointAt(page: Page, x: number, y: number) {
  await page.goto(`${page.url().split('?')[0]}?view=${x - 500}_${y - 500}_${x + 500}_${y + 500}`);
  await page.getByRole('application').hover();
  return page.getByRole('tooltip');
}

inChromium(
  'finds cells, pins, nets and modules, and answers for the snapshot on the screen',
  async () => {
    const page = await show('run/counter');
    const def = readFileSync(join(cwd, 'runs/counter/result.def'), 'utf8');
    const [, master, place, orientation] = /- left\/g7 (\w+) .*PLACED (\(.*\)) (\w+)/.exec(def)!;
    const answer = await find(page, 'left/g7 ');
    const exact = new RegExp(
      `master\\s+${master}\n.*units\\s+${RegExp.escape(place)}\norientation\\s+${orientation}\n`,
      's',
    );
    await shows(answer, exact);
    await shows(answer, /slack\s+-[\d.]+ ns.*A\s+left\/n\[7\]\s+sink/s);
    await redrawnBy(page, () => answer.getByRole('button', { name: 'left/n[8]' }).click());
    await shows(answer, /^net left\/n\[8\].*Y\s+left\/g7\s+driver\nA\s+left\/g8\s+sink/s);
    await shows(await find(page, '\\<i>&q[0] '), /^cell <i>&q\[0\]/);
    await shows(await find(page, '<i>&q\\[0\\]/CK'), /^pin <i>&q\[0\]\/CK.*CK\s+clk/s);
    await shows(await find(page, 'right'), /^module right.*cells\s+42/s);
    await shows(page.locator('.legends'), /module right/);

    await find(page, 'left/g7');
    await page.getByLabel('Snapshot').press('Home');
    await shows(answer, /^cell left\/g7.*not placed/s);
    await page.getByRole('button', { name: 'Replay' }).click();
    await shows(answer, exact);
  },
);

inChromium('shows timing, in red only below zero, at an address that can be sent', async () => {
  const page = await show('run/counter');
  await shows(
    page.locator('.tiles'),
    /^Wirelength\n[\d.]+ µm\nCritical path\n[\d.]+ ns\nWorst set-up slack\n-[\d.]+ ns.*Utilization\n[\d.]+%/s,
  );
  await shows(
    page.locator('.histogram figcaption').first(),
    /^Set-up slack, ns\n1 below 0 of 2 endpoints/,
  );
  expect(
    await page.locator('.histogram').first().locator('rect.fault:not([height="0"])').count(),
  ).toBe(1);
  await redrawnBy(page, () => page.getByRole('button', { name: 'sink/D' }).click());
  await page.getByLabel('Colour by').selectOption('slack');
  await until(() => page.url().includes('colour=slack'));

  const sent = await open(page.url());
  const path = sent.getByRole('region', { name: /^The set-up path/ });
  await shows(
    path.locator('tbody tr'),
    /^<i>&q\[0\]\/CK\s+PF_DFF_X1\s+rise.*\nleft\/g0\/Y\s.*\nsink\/D\s/s,
  );
  const rows = (await path.locator('tbody tr').allInnerTexts()).map((row) => row.split('\t'));
  const total = rows.reduce((sum, row) => sum + Number(row[3]), 0);
  expect(total).toBeCloseTo(Number(rows.at(-1)![4]), 1);
  await shows(sent.locator('.legends'), /^Slack, ns\n-[\d.]+\n0\n[\d.]+/);
  await sent.getByLabel('Show', { exact: true }).selectOption('Electrical violations');
  await shows(sent.locator('.lists tbody'), /<i>&q\[0\]\/Q\s+fan-out 4, over 3/);

  writeFileSync(join(cwd, 'slow.sdc'), 'create_clock -name clk -period 50 [get_ports clk]\n');
  await run('slow', 'place.yaml', 'counter.v', 'slow.sdc');
  const reds = async (folder: string) => {
    const fills = (await svgOf(await show(`run/${folder}?colour=slack`))).matchAll(
      /fill="#(\w\w)(\w\w)(\w\w)"/g,
    );
    const channels = [...fills].map((fill) => fill.slice(1).map((hex) => parseInt(hex, 16)));
    return channels.filter(([red, green, blue]) => red > 1.5 * Math.max(green, blue)).length;
  };
  expect([await reds('slow'), (await reds('counter')) > 0]).toEqual([0, true]);
});

inChromium(
  'reads a heat map under the pointer, and exports it with its legend and a scale',
  async () => {
    const page = await show('run/counter');
    await redrawnBy(page, () => page.getByLabel('Heat map').selectOption('density'));
    const [, across] = /\((\d+) × \d+ bins\)/.exec(await page.locator('.legends').innerText())!;
    expect(Number(across)).toBeGreaterThanOrEqual(8);
    await page.getByRole('application').hover();
    await shows(page.getByRole('tooltip'), /Cell density [\d.]+ %/);
    expect(await svgOf(page)).toMatch(
      /^<svg .*&lt;i&gt;&amp;q.*>\d+ µm<.*>Cell density, %.*>0<.*>critical path</s,
    );
    const png = await downloaded(page.getByLabel('Export PNG'));
    const height = Number(/height="(\d+)"/.exec(await svgOf(page))![1]);
    expect([String(png.subarray(1, 4)), png.readUInt32BE(20)]).toEqual(['PNG', 2 * height]);
    for (const key of ['+', 'ArrowLeft', '0'])
      await redrawnBy(page, () => page.getByRole('application').press(key));
  },
);

inChromium('tells what changed between two snapshots, and between two runs', async () => {
  const { seq } = eventsIn(join(cwd, 'runs/counter')).findLast(
    ({ type, stage }) => type === 'snapshot' && stage === 'abacus',
  );
  const page = await show(`run/counter?snapshot=${seq}`);
  await page.getByLabel('Changes since').selectOption('before');
  await shows(
    page.locator('.lists'),
    /moved [1-9]\d*\nresized 0\nadded 0\nremoved 0.*moved [\d.]+ µm/s,
  );

  const changed = SHOWN_FILES['counter.v']
    .replace('PF_NAND3_X1', 'PF_NAND3_X4')
    .replace('sink', 'drain');
  writeFileSync(join(cwd, 'changed.v'), changed);
  await run('changed', 'place.yaml', 'changed.v', 'counter.sdc');
  await shows(
    (await show('compare/counter/changed?2.since=first')).getByRole('table', { name: 'Changes' }),
    /drain\s+added as PF_DFF_X1\nsink\s+removed\nload\s+resized from PF_NAND3_X1 to PF_NAND3_X4/,
  );
});

inChromium('shows the final layout of a run whose snapshots were deleted', async () => {
  cpSync(join(cwd, 'runs/counter'), join(cwd, 'runs/bare'), { recursive: true });
  rmSync(join(cwd, 'runs/bare/snapshots'), { recursive: true });
  const page = await show('run/bare');
  await shows(
    page.locator('.remark'),
    /^The snapshots of this run were deleted, so this is its final layout\.$/,
  );
  await shows(await find(page, 'left/g7'), /PF_INV_X1.*left\/n\[7\]/s);
});

function copiedReport() {
  const copy = join(scratch(), 'report.html');
  cpSync(join(cwd, 'runs/counter/report.html'), copy);
  return pathToFileURL(copy).href;
}

inChromium('says what a copied report holds, and has no dead link', async () => {
  const page = await open(copiedReport());
  const made = eventsIn(join(cwd, 'runs/counter')).filter(({ type }) => type === 'snapshot').length;
  await shows(
    page.locator('.contents'),
    new RegExp(`^This report holds 4 of the run's ${made} snapshots`),
  );
  await shows(await find(page, 'left/g7/A'), /^pin left\/g7\/A/);
  await shows(page.locator('.files'), /not in this file: .*result\.def/);
  expect(await page.locator('a').count()).toBe(0);
});

itWith('firefox-esr')('draws a report from disk in Firefox, and answers there', async () => {
  const seen = await inFirefox(`${copiedReport()}#/?show=cell:left/g7`, async () => {
    for (let tries = 0; tries < 300; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      const canvas = document.querySelector<HTMLCanvasElement>('.canvas canvas');
      const pins = document.querySelector<HTMLElement>('.inspector .rows')?.innerText;
      const pixels = canvas?.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data;
      if (pins && pixels?.some(Boolean)) return { pins, title: document.title };
    }
    return {};
  });
  expect(seen).toEqual({
    pins: expect.stringContaining('left/n[7]'),
    title: 'few (done) · Placeflow',
  });
});

inChromium("draws a chip's halos, taps, ports, overflow and congestion by layer", async () => {
  writeFileSync(
    join(cwd, 'route.yaml'),
    'stages: [{ use: route/negotiated, with: { reserve: 0.99, effort: 1 } }]',
  );
  await run('crowded', 'route.yaml', 'crowded.lef', 'crowded.def');
  const page = await show('run/crowded');
  await shows(
    page.getByRole('group', { name: 'Layers' }),
    /halos\n ?taps\n ?ports on m3\n ?ports on m2\n ?overflow/,
  );
  for (const name of ['halos', 'taps', 'overflow'])
    await redrawnBy(page, () => page.getByRole('button', { name }).click());
  await page.getByLabel('Heat map').selectOption({ label: 'Routed congestion on m3' });
  await page.getByRole('application').hover();
  await shows(page.getByRole('tooltip'), /Routed congestion on m3 [\d.]+ share of the capacity/);
});

inChromium('tells masks apart, switches them, and marks moved edges and violations', async () => {
  await run('masks', 'legalize-artwork', 'masks.gds', 'rules.yaml');
  const page = await show('run/masks');
  const layers = page.getByRole('group', { name: 'Layers' });
  await shows(layers, /m17\n ?moved edges\n ?violations in the input$/);
  const colours = await layers
    .locator('.swatch')
    .evaluateAll((all) => all.map((one) => one.style.color));
  expect(new Set(colours).size).toBe(19);
  await shows(await pointAt(page, 50, 500), /m1 width was 0\.1 µm, and must be 0\.17/);
  await redrawnBy(page, () => layers.getByRole('button', { name: 'm1', exact: true }).click());
  expect(await svgOf(page)).not.toContain('>m1<');
  await page.getByLabel('Snapshot').press('Home');
  await shows(layers, /m17\n ?violations$/);
});

inChromium("keeps pads off the other tier, and covers no block's title", async () => {
  await run(
    'tiers',
    'floorplan',
    'pads.block',
    'pads.nets',
    '--set',
    'tiers=2',
    '--set',
    'effort=1',
  );
  const page = await show('run/tiers');
  await shows(await pointAt(page, 170, 50), /^pad\n.*tier 0/s);
  const left = (svg: string, fill: string) =>
    Number(new RegExp(`M([\\d.]+)[^"]*" fill="${fill}"`).exec(svg)![1]);
  await page.getByLabel('Colour by').selectOption('kind');
  const pad = left(await svgOf(page), '#2fb380');
  await page.getByLabel('Colour by').selectOption('tier');
  expect(left(await svgOf(page), '#efb118')).toBeGreaterThan(pad);

  await run(
    'blocks',
    'partition',
    'counter.v',
    '--set',
    'k=4',
    '--set',
    'imbalance=10',
    '--set',
    'effort=1',
  );
  const canvas = (await show('run/blocks')).getByRole('application');
  await canvas.scrollIntoViewIfNeeded();
  const covered = await canvas.evaluate((place) => {
    const { left: x, top, width } = place.getBoundingClientRect();
    const along = Array.from({ length: 40 }, (_, i) =>
      document.elementFromPoint(x + ((i + 0.5) * width) / 40, top + 15),
    );
    return along.filter((element) => !place.contains(element)).length;
  });
  expect(covered).toBe(0);
});

inChromium("shows an outside view's picture and metric like a built-in one's", async () => {
  cpSync(join(ROOT, 'docs/examples/bumps'), join(cwd, 'bumps'), { recursive: true });
  await run('bumps', 'bumps/flow.yaml');
  const page = await show('run/bumps');
  await shows(page.locator('.tiles'), /^Bump wire\n155 µm$/);
  await redrawnBy(page, () => page.getByRole('button', { name: 'bump wires' }).click());
});
