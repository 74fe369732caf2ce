import {
  Status,
  WireKind,
  type Design,
  type FormatContext,
  type InputFile,
  type Library,
  type PortShape,
  type Protection,
} from 'placeflow';
import { Scanner, StatementLog, type Words } from 'placeflow/kit/io';
import { genericLibrary, unitsFor } from 'placeflow/kit/logic';
import { assignPorts } from 'placeflow/kit/layout';
import { adoptNetlist } from './adopt.js';
import { DefContext } from './context.js';
import { FloorplanReader } from './floorplan-reader.js';
import { holdCells, holdMacrosOffRows } from './held-cells.js';
import { afterConnections, NetlistReader } from './netlist-reader.js';
import { firstShape, isSupplyPin, pinMetal, usesSupply } from './ports.js';
import { DEF_STATEMENTS } from './statement-table.js';
import { attribute, DEF_SYNTAX, defParser, positionOf, type DefVisitor } from './syntax.js';
import { turnRect, WiringReader } from './wiring-reader.js';

type Report = FormatContext['report'];

/** The sections whose entries are read, and not only copied. */
const READ_SECTIONS = new Set(DEF_STATEMENTS.rules.map(({ within }) => within));

/** The instances that a scan chain lists. */
function chainCells(words: Words, context: DefContext): string[] {
  const cells: string[] = [];
  let [lists, depth] = [false, 0];
  for (let at = 2; at < words.count; at++) {
    if (words.is(at, '+')) {
      at++;
      lists = words.is(at, 'FLOATING') || words.is(at, 'ORDERED');
      const ends = words.is(at, 'START') || words.is(at, 'STOP');
      if (ends && !words.is(at + 1, 'PIN')) cells.push(context.name(words, at + 1));
    } else if (words.is(at, '(') || words.is(at, ')')) depth += words.is(at, '(') ? 1 : -1;
    else if (lists && depth === 0) cells.push(context.name(words, at));
  }
  return cells;
}

class DefReader implements DefVisitor {
  readonly context: DefContext;
  readonly floorplan: FloorplanReader;
  readonly wiring: WiringReader;
  readonly portShapes: PortShape[] = [];
  readonly protections: Protection[] = [];
  readonly parts = new Set<string>();
  ended = false;
  private lastLine = 1;
  private name: string;
  private units?: number;
  private started?: NetlistReader;
  private header = { count: 0, line: 0 };
  private entries = 0;

  constructor(
    private readonly file: InputFile,
    library: Library,
    log: StatementLog,
  ) {
    this.name = file.name.replace(/\.[^.]*$/, '');
    const units = (): number => (this.units ??= library.unitsPerMicron ?? unitsFor(library));
    this.context = new DefContext(file.path, library, log, units);
    this.floorplan = new FloorplanReader(this.context);
    this.wiring = new WiringReader(this.context);
  }

  get netlist(): NetlistReader {
    return (this.started ??= new NetlistReader(this.name, this.context));
  }

  statement(words: Words, first: number): void {
    this.lastLine = words.line;
    if (words.is(first, '-')) throw words.error('this entry stands in no section', first);
    if (this.meet(words, first) !== 'honoured') return;
    const keyword = words.at(first).toUpperCase();
    if (keyword === 'ROW') return this.floorplan.row(words, first);
    this.parts.add(keyword);
    if (keyword === 'DIEAREA') return this.floorplan.die(words, first);
    if (keyword === 'TRACKS') return this.floorplan.track(words, first);
    const end = first + (keyword === 'UNITS' ? 4 : 2);
    if (end < words.count) throw words.expected('";"', end);
    if (keyword === 'DESIGN') this.name = this.context.name(words, first + 1);
    else if (keyword !== 'UNITS') this.characters(keyword, words, first + 1);
    else if (this.units)
      throw words.error('UNITS must come once, before rows and components', first);
    else this.units = words.integer(first + 3, 'the units in a micron', 1, 1_000_000);
  }

  stray(words: Words, at: number): void {
    if (at === 0 || words.lineOf(at) > words.lineOf(at - 1)) this.meet(words, at);
  }

  open(section: string, words: Words, first: number): void {
    const line = words.lineOf(first);
    this.header = { count: words.integer(first + 1, `the number of ${section}`), line };
    if (first + 2 < words.count) throw words.expected('";"', first + 2);
    this.entries = 0;
    this.parts.add(section);
  }

  entry(section: string, words: Words): void {
    this.entries++;
    this.lastLine = words.line;
    if (words.text[words.to - 1] !== ';') throw this.cutShort();
    if (section === 'NETS' || section === 'SPECIALNETS') return this.net(section, words);
    if (!READ_SECTIONS.has(section)) return;
    this.context.account(section, words, 2);
    if (section === 'COMPONENTS') {
      this.netlist.component(words);
      this.floorplan.component(words);
    } else if (section === 'PINS') this.pin(words);
    else if (section === 'VIAS') this.wiring.defineVia(words);
    else if (section === 'FILLS') this.wiring.layerShapes(words, WireKind.Fill);
    else if (section === 'BLOCKAGES') this.blockage(words);
    else if (section === 'REGIONS') this.floorplan.region(words);
    else if (section === 'GROUPS') this.group(words);
    else this.shield('the scan chain', words, { named: chainCells(words, this.context) });
  }

  /** Tools add and remove entries and keep the count. A file that lost its end has no END DESIGN. */
  close(section: string): void {
    if (section === 'DESIGN') return void (this.ended = true);
    const { count, line } = this.header;
    if (count === this.entries) return;
    const fault = `${section} states ${count} entries, but holds ${this.entries}`;
    this.context.log.warn(this.entries < count ? `${fault}; check that none is lost` : fault, {
      file: this.file.path,
      line,
    });
  }

  cutShort(): Error {
    return this.file.error(
      'the file ends before END DESIGN; check that it is whole',
      this.lastLine,
    );
  }

  private meet(words: Words, at: number): string {
    return this.context.log.meet(words.at(at), { file: this.file.path, line: words.lineOf(at) });
  }

  private characters(keyword: string, words: Words, at: number): void {
    const { busBits = '[]', divider = '/' } = this.context.characters ?? {};
    const value = words.at(at).replace(/^"|"$/g, '');
    const forBits = keyword === 'BUSBITCHARS';
    if (value.length !== (forBits ? 2 : 1))
      throw words.expected(forBits ? 'two characters' : 'one character', at);
    if (value === (forBits ? busBits : divider)) return;
    if (this.started) throw words.error(`${keyword} must come before all names`, at - 1);
    this.context.characters = forBits ? { busBits: value, divider } : { busBits, divider: value };
  }

  private net(section: string, words: Words): void {
    const { context, wiring } = this;
    const end = afterConnections(words);
    const special = section === 'SPECIALNETS';
    if (!special) this.netlist.net(words, end);
    context.account(section, words, end);
    if (
      !special &&
      (end === words.count || (attribute(words, 'FIXED') < 0 && attribute(words, 'COVER') < 0))
    )
      return;
    const signal = (!special || this.netlist.specialNet(words, end)) && !usesSupply(words);
    const name = context.name(words, 1);
    wiring.begin(signal ? WireKind.FixedSignal : WireKind.Special, name);
    wiring.wires(words, end, special);
    if (signal)
      this.shield(special ? 'the special net' : 'the fixed wiring of', words, { nets: [name] });
  }

  private pin(words: Words): void {
    const { context, wiring } = this;
    this.netlist.pin(words);
    const metal = pinMetal(words, context, wiring);
    const supplies = usesSupply(words);
    const named = attribute(words, 'NET');
    // The first shape of a signal is its port, and any others only take room.
    const others = supplies || metal.length > 1 ? metal : [];
    if (others.length > 0)
      wiring.begin(
        supplies ? WireKind.Special : WireKind.FixedSignal,
        context.name(words, named < 0 ? 1 : named + 1),
      );
    for (const shape of others) wiring.add(shape.layer, shape);
    if (isSupplyPin(words)) return;
    const [position, shape] = [positionOf(words), firstShape(words)];
    if (!shape) return;
    const { left, bottom, right, top } = turnRect(shape.box, position?.orientation ?? 0);
    this.portShapes.push({
      port: context.name(words, 1),
      layer: context.layer(words, shape.layerAt),
      width: right - left,
      height: top - bottom,
      given: position && position.status !== Status.Unplaced ? 'position' : 'shape',
    });
  }

  private blockage(words: Words): void {
    if (words.is(1, 'PLACEMENT')) return this.floorplan.blockage(words);
    if (!words.is(1, 'LAYER')) throw words.expected('PLACEMENT or LAYER', 1);
    // These two keep out only slots and fill.
    if (attribute(words, 'SLOTS') < 0 && attribute(words, 'FILLS') < 0)
      this.wiring.layerShapes(words, WireKind.Blockage);
  }

  private group(words: Words): void {
    const end = words.find('+') < 0 ? words.count : words.find('+');
    this.floorplan.assign(words, 2, end);
    const named = words
      .rest(2)
      .slice(0, Math.max(0, end - 2))
      .map((_, i) => this.context.name(words, 2 + i));
    this.shield('the group', words, { named: named.filter((name) => !name.includes('*')) });
  }

  private shield(what: string, words: Words, objects: Pick<Protection, 'named' | 'nets'>): void {
    if (!(objects.named ?? objects.nets)?.length) return;
    this.protections.push({
      reason: `${what} ${words.at(1)} at ${this.file.name}:${words.line}`,
      ...objects,
    });
  }
}

async function scan(file: InputFile, reader: DefReader): Promise<Uint8Array[]> {
  const scanner = new Scanner(file, DEF_SYNTAX, defParser(reader));
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  await scanner.pushFile(file, (piece) => pieces.push(encoder.encode(piece)));
  scanner.finish();
  if (!reader.ended) throw reader.cutShort();
  return pieces;
}

async function viewsOf(
  file: InputFile,
  design: Design,
  report: Report,
  log: StatementLog,
): Promise<Design> {
  const cells = design.library ? { library: design.library } : genericLibrary();
  const { library } = cells;
  const reader = new DefReader(file, library, log);
  const pieces = await scan(file, reader);
  const own = reader.netlist.build();
  const given = own.hasNets ? undefined : design.netlist;
  if (design.netlist && !given)
    report.info(`${file.path} has nets of its own, so it is the netlist`);
  const { netlist, placement } = given
    ? adoptNetlist(file, { ...design, netlist: given, library }, own, log)
    : own;
  const plan = reader.floorplan.build(netlist);
  const { characters } = reader.context;
  const defSource = {
    pieces,
    parts: [...(plan ? reader.parts.add('DIEAREA') : reader.parts)],
    ...(characters && { characters }),
    ...(own.specialOnly.length > 0 && { specialOnly: own.specialOnly }),
  };
  const entries = [...(design.protections?.entries ?? []), ...reader.protections];
  const views = {
    ...cells,
    ...(entries.length > 0 && { protections: { entries } }),
    netlist,
    defSource,
  };
  if (!plan) return views;

  const { portShapes } = reader;
  const wiring = reader.wiring.build();
  const floorplan = {
    ...plan,
    ...(wiring && { wiring }),
    ...(portShapes.length > 0 && { portShapes }),
  };
  const loose = holdCells(netlist, library, floorplan, placement);
  if (loose > 0)
    report.warn(
      `${loose} pads or bumps have no place, so they are placed like macros; give them places in ${file.path}`,
    );
  const held = holdMacrosOffRows({ netlist, library, floorplan, placement });
  if (held.length > 0) report.info(`${held.length} macros stay where the rows leave room for them`);
  const { count, ...placed } = assignPorts({ ...design, netlist, library, floorplan, placement });
  if (count > 0) report.info(`${count} ports had no position, and now stand on the die's edge`);
  return { ...views, ...placed, ...(held.length > 0 && { defSource: { ...defSource, held } }) };
}

export async function readDef(file: InputFile, design: Design, report: Report): Promise<Design> {
  const log = new StatementLog(DEF_STATEMENTS, report);
  try {
    return await viewsOf(file, design, report, log);
  } finally {
    log.flush();
  }
}
