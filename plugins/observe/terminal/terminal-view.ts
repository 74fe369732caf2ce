import { join } from 'node:path';
import picocolors from 'picocolors';
import { figure, type Metrics, type RunEvent } from 'placeflow';
import { chipSummary } from './chip-summary.js';

const BAR_WIDTH = 20;
/** The figure that best sums up a stage: the first of these that it has. */
const HEADLINES = [
  /^timing__critical_path__delay$/,
  /__(cost|cutwidth|score)$/,
  /^route__wirelength/,
  /^partition__cut$/,
  /^cluster__count$/,
];

/** Users' names must not steer the terminal. */
function plain(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '?');
}

const shown = (value: Metrics[string]): string => plain(figure(value));

function headline(metrics: Metrics, plugin: string): string {
  const patterns = plugin.startsWith('cluster/') ? HEADLINES.toReversed() : HEADLINES;
  const name = patterns.flatMap((pattern) =>
    Object.keys(metrics).filter((key) => pattern.test(key)),
  )[0];
  return name ? `${name} ${shown(metrics[name])}` : '';
}

interface Running {
  fraction: number;
  label?: string;
  latest?: string;
}

/** A line for each finished stage, and under them, on a terminal, a live line for the newest running one. */
export class TerminalView {
  private readonly running = new Map<string, Running>();
  private readonly colours;
  private live = false;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly folder: () => string,
  ) {
    this.colours = picocolors.createColors(stream.isTTY === true && stream.hasColors());
  }

  show(event: RunEvent): void {
    const { bold, dim, green, red, yellow } = this.colours;
    const running = 'stage' in event ? this.running.get(event.stage ?? '') : undefined;
    switch (event.type) {
      case 'run.start':
        this.line(`${bold(plain(event.flow))} ${dim(`seed ${event.seed}`)}`);
        break;
      case 'stage.start':
        this.running.set(event.stage, { fraction: 0 });
        break;
      case 'progress':
        if (running) Object.assign(running, { fraction: event.fraction, label: event.label });
        break;
      case 'metric':
        if (running) running.latest = `${event.name} ${shown(event.value)}`;
        break;
      case 'log':
        if (event.level === 'warn')
          this.line(`${yellow('warning:')} ${plain(event.message)}`, process.stderr);
        else this.line(dim(`  ${event.stage ? `${event.stage}: ` : ''}${plain(event.message)}`));
        break;
      case 'stage.skip':
        this.line(dim(`- ${event.stage} skipped: ${plain(event.reason)}`));
        break;
      case 'stage.fail':
        this.running.delete(event.stage);
        this.line(`${red('✗')} ${event.stage} ${dim(event.plugin)}`);
        break;
      case 'stage.end': {
        this.running.delete(event.stage);
        if (event.calls !== undefined) break;
        const why =
          event.reason && event.reason !== 'first run' ? `; ran again: ${event.reason}` : '';
        const how = event.cached ? 'cached' : `${event.seconds.toFixed(1)} s${why}`;
        this.line(
          `${green('✓')} ${event.stage} ${dim(`${event.plugin}, ${how}`)}  ${headline(event.metrics, event.plugin)}`.trimEnd(),
        );
        break;
      }
      case 'run.end':
        this.running.clear();
        this.summarise(event);
    }
    this.drawLiveLine();
  }

  private summarise({
    status,
    metrics,
    files,
    seconds,
  }: Extract<RunEvent, { type: 'run.end' }>): void {
    if (status !== 'done')
      return void (files.length > 0 && this.line(`What was reached is in ${plain(this.folder())}`));
    const width = Math.max(0, ...Object.keys(metrics).map((name) => name.length));
    this.line('');
    for (const [name, value] of Object.entries(metrics))
      this.line(`  ${plain(name).padEnd(width)}  ${shown(value)}`);
    this.line(`\nDone in ${seconds.toFixed(1)} s.`);
    for (const name of files.filter((file) => file.startsWith('result.')))
      this.line(`  result   ${plain(join(this.folder(), name))}`);
    const answers = chipSummary(metrics, shown);
    if (answers.length > 0) this.line('');
    for (const [label, answer] of answers) this.line(`  ${label.padEnd(10)}  ${answer}`);
  }

  private line(text: string, stream = this.stream): void {
    this.clearLiveLine();
    stream.write(`${text}\n`);
  }

  private clearLiveLine(): void {
    if (this.live) this.stream.write('\r\x1b[2K');
    this.live = false;
  }

  private drawLiveLine(): void {
    const stages = [...this.running];
    const [stage, state] = stages.find(([, { fraction }]) => fraction > 0) ?? stages.at(-1) ?? [];
    if (!this.stream.isTTY || !state) return;
    const filled = Math.round(state.fraction * BAR_WIDTH);
    const bar = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${Math.round(state.fraction * 100)}%`;
    const text = plain([bar, stage, state.label, state.latest].filter(Boolean).join('  '));
    this.stream.write(`\r\x1b[2K${text.slice(0, (this.stream.columns || 80) - 1)}`);
    this.live = true;
  }
}
