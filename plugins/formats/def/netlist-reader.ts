import {
  CellKind,
  didYouMean,
  Direction,
  emptyPlacement,
  joinNames,
  lengthened,
  NetKind,
  NetlistBuilder,
  Status,
  type Library,
  type Netlist,
  type Placement,
  type Point,
} from 'placeflow';
import { fitsWildcard, quoted, type Words } from 'placeflow/kit/io';
import { isRail, MasterTemplates } from 'placeflow/kit/logic';
import type { DefContext } from './context.js';
import { findPin, Spellings } from './names.js';
import { isSupplyPin, portCentre, portDirection, usesSupply } from './ports.js';
import { afterConnection, attribute, OPEN, PLUS, positionOf } from './syntax.js';

const FIRST_ROOM = 16;

const NET_KINDS = new Map<string, number>([
  ['CLOCK', NetKind.Clock],
  ['POWER', NetKind.One],
  ['GROUND', NetKind.Zero],
]);

/** The netlist that a DEF file holds. */
export interface OwnNetlist {
  readonly netlist: Netlist;
  readonly placement: Placement;
  /** Whether `NETS` joins any signal pin of a component. */
  readonly hasNets: boolean;
  /** The nets that `SPECIALNETS` alone holds. */
  readonly specialOnly: readonly string[];
  /** Ports that are used for power or ground, though they are not `SPECIAL`. */
  readonly supplyPorts: ReadonlySet<string>;
  lineOf(cell: number): number;
}

interface Port {
  readonly direction: number;
  readonly centre?: Point;
  /** The net that its `+ NET` names. */
  readonly net?: string;
  readonly line: number;
  joined: boolean;
}

/** A special net with the signal pins of components that it reaches. */
interface SpecialNet {
  readonly spelling: string;
  readonly name: string;
  readonly kind: number;
  readonly pins: readonly (readonly [cell: number, pin: number])[];
}

/** The place after the connections of a net. */
export function afterConnections(words: Words): number {
  let end = 2;
  while (words.sign(end) === OPEN) end = afterConnection(words, end);
  if (end < words.count && words.sign(end) !== PLUS) throw words.expected('"(", "+" or ";"', end);
  return end;
}

function resized({ x, y, orientation, status }: Placement, count: number): Placement {
  const fitted = <T extends Float64Array | Uint8Array>(column: T): T =>
    lengthened(column.subarray(0, count) as T, count);
  return { x: fitted(x), y: fitted(y), orientation: fitted(orientation), status: fitted(status) };
}

/** Gathers the components, pins and nets of a DEF file, and where they stand. */
export class NetlistReader {
  private readonly builder: NetlistBuilder;
  private readonly masters: MasterTemplates;
  private readonly instances: Spellings;
  private masterOf = new Int32Array(FIRST_ROOM);
  private lines = new Int32Array(FIRST_ROOM);
  private placement = emptyPlacement(FIRST_ROOM);
  /** Of all instances, which is about as many as the nets will have. */
  private pinCount = 0;
  private readonly portNames: Spellings;
  private readonly ports: Port[] = [];
  private readonly supplyPins = new Set<string>();
  private readonly supplyPorts = new Set<string>();
  private readonly nets: Spellings;
  private readonly specialNets: SpecialNet[] = [];
  private hasNets = false;

  constructor(
    name: string,
    private readonly context: DefContext,
  ) {
    this.builder = new NetlistBuilder(name, context.units());
    this.masters = new MasterTemplates(context.library, context.units());
    [this.instances, this.portNames, this.nets] = [0, 1, 2].map(
      () => new Spellings(context.characters),
    );
  }

  component(words: Words): void {
    if (this.nets.count > 0) throw words.error('COMPONENTS must come before NETS');
    if (words.count < 2) throw words.expected('the name of a component', 1);
    const cell = this.instances.addWord(words, 1);
    if (cell < 0) throw words.error(`component ${quoted(words.at(1))} is listed twice`, 1);
    const master = this.masters.names.find(words, 2);
    if (master < 0) {
      const wanted = words.word(2, 'the master of the component');
      const known = this.context.library.origin === 'generic' ? [] : this.masters.names.names;
      const hint = didYouMean(wanted, known) || '; give the LEF file that defines it';
      throw words.error(
        `component ${words.at(1)} has the unknown master ${quoted(wanted)}${hint}`,
        2,
      );
    }
    if (words.count > 3 && words.sign(3) !== PLUS) throw words.expected('"+" or ";"', 3);
    if (cell === this.masterOf.length) {
      this.masterOf = lengthened(this.masterOf);
      this.lines = lengthened(this.lines);
      this.placement = resized(this.placement, this.masterOf.length);
    }
    const template = this.masters.at(master);
    this.masterOf[cell] = master;
    this.lines[cell] = words.line;
    this.pinCount += template.pins.length;
    this.builder.addCell('', template.cell);
    const position = positionOf(words);
    if (!position) return;
    const { x, y, orientation, status } = this.placement;
    x[cell] = position.x;
    y[cell] = position.y;
    orientation[cell] = position.orientation;
    status[cell] = position.status;
  }

  pin(words: Words): void {
    if (this.nets.count > 0) throw words.error('PINS must come before NETS');
    const name = words.word(1, 'the name of a pin');
    if (isSupplyPin(words)) return void this.supplyPins.add(name);
    if (this.portNames.add(name) < 0) throw words.error(`pin ${quoted(name)} is listed twice`, 1);
    if (usesSupply(words)) this.supplyPorts.add(this.context.name(words, 1));
    const named = attribute(words, 'NET');
    const net = named < 0 ? undefined : this.context.name(words, named + 1);
    this.ports.push({
      direction: portDirection(words),
      centre: portCentre(words),
      net,
      line: words.line,
      joined: false,
    });
  }

  /** `end` is the place after its connections. */
  net(words: Words, end: number): void {
    if (words.count < 2) throw words.expected('the name of a net', 1);
    if (words.is(1, 'MUSTJOIN')) return;
    if (this.nets.count === 0) this.builder.expect({ pins: this.pinCount + this.ports.length });
    if (this.nets.addWord(words, 1) < 0)
      throw words.error(`net ${quoted(words.at(1))} is listed twice`, 1);
    const net = this.builder.addNet('', end < words.count ? this.netSpec(words) : undefined);
    for (let at = 2; at < end; at = afterConnection(words, at)) {
      if (words.is(at + 1, 'PIN')) this.connectPort(net, words, at + 2);
      else this.eachPin(words, at + 1, true, this.joinLastNet);
    }
  }

  /** Returns whether it reaches a signal pin. Such a net is one of the netlist too. */
  specialNet(words: Words, end: number): boolean {
    const pins: [number, number][] = [];
    for (let at = 2; at < end; at = afterConnection(words, at)) {
      if (words.is(at + 1, 'PIN')) continue;
      this.eachPin(words, at + 1, false, (cell, pin) => {
        if (!isRail(this.masters.at(this.masterOf[cell]).master.pins[pin])) pins.push([cell, pin]);
      });
    }
    if (pins.length === 0) return false;
    const { kind } = this.netSpec(words);
    this.specialNets.push({ spelling: words.at(1), name: this.context.name(words, 1), kind, pins });
    return true;
  }

  build(): OwnNetlist {
    const { builder, lines, ports, hasNets, supplyPorts } = this;
    const specialOnly = this.joinSpecialNets();
    this.joinPorts();
    const { count } = this.instances;
    const placement = resized(this.placement, count + ports.length);
    for (const { centre } of ports) {
      const cell = builder.addCell('', { kind: CellKind.Port });
      if (!centre) continue;
      placement.x[cell] = centre.x;
      placement.y[cell] = centre.y;
      placement.status[cell] = Status.Overlay;
    }
    // A name is settled only when all are known, so they go in last.
    const cellNames = joinNames(this.instances.table(), this.portNames.table());
    const netlist = { ...builder.build(), cellNames, netNames: this.nets.table() };
    inferFromPins(netlist, this.context.library);
    const lineOf = (cell: number): number =>
      cell < count ? lines[cell] : ports[cell - count].line;
    return { netlist, placement, hasNets, specialOnly, supplyPorts, lineOf };
  }

  private readonly joinLastNet = (cell: number, pin: number): void => {
    const { master, pins } = this.masters.at(this.masterOf[cell]);
    this.hasNets ||= !isRail(master.pins[pin]);
    this.builder.addPin(this.builder.netCount - 1, cell, pins[pin]);
  };

  private netSpec(words: Words): { kind: number; weight?: number } {
    const [use, weight] = [attribute(words, 'USE'), attribute(words, 'WEIGHT')];
    const plain = use < 0 || words.is(use + 1, 'SIGNAL');
    return {
      kind: (!plain && NET_KINDS.get(words.at(use + 1).toUpperCase())) || NetKind.Signal,
      weight: weight < 0 ? undefined : words.integer(weight + 1, 'a weight'),
    };
  }

  /**
   * Visits the pins that the words `cell pin` name. `( * VDD )` is that pin of every component; the
   * rails need no wire, so they are left out. A name that is not there is refused if `strict`.
   */
  private eachPin(
    words: Words,
    at: number,
    strict: boolean,
    visit: (cell: number, pin: number) => void,
  ): void {
    const { context, masters } = this;
    const cell = this.instances.find(words, at);
    if (cell < 0 && words.at(at).includes('*')) return this.eachMatch(words, at, visit);
    const own = cell < 0 ? undefined : masters.at(this.masterOf[cell]);
    const pin = own ? findPin(own.pinNames, words, at + 1, context.characters) : -1;
    if (pin >= 0) return visit(cell, pin);
    if (!strict)
      return context.warn('a special net names a component or a pin that is not there', words);
    if (!own)
      throw words.error(
        `net ${words.at(1)} names ${quoted(words.at(at))}, which is not in COMPONENTS`,
        at,
      );
    const name = words.at(at + 1);
    const fault = `net ${words.at(1)} names the pin ${quoted(name)}, which ${own.master.name} does not have`;
    throw words.error(fault + didYouMean(name, own.pinNames.names), at + 1);
  }

  private eachMatch(words: Words, at: number, visit: (cell: number, pin: number) => void): void {
    const pattern = this.context.name(words, at);
    const names = pattern === '*' ? undefined : this.instances.names();
    const pinOf: number[] = [];
    this.masterOf.subarray(0, this.instances.count).forEach((index, cell) => {
      if (pinOf[index] === undefined) {
        const { master, pinNames } = this.masters.at(index);
        const pin = findPin(pinNames, words, at + 1, this.context.characters);
        pinOf[index] = pin >= 0 && !isRail(master.pins[pin]) ? pin : -1;
      }
      if (pinOf[index] >= 0 && (!names || fitsWildcard(pattern, names[cell])))
        visit(cell, pinOf[index]);
    });
  }

  private connectPort(net: number, words: Words, at: number): void {
    if (this.supplyPins.has(words.at(at))) return;
    const port = this.portNames.find(words, at);
    if (port < 0)
      throw words.error(
        `net ${words.at(1)} names ${quoted(words.at(at))}, which is not in PINS`,
        at,
      );
    const named = this.ports[port].net;
    if (named !== undefined && named !== this.context.name(words, 1))
      this.context.warn(
        "a pin's + NET names another net than the one that lists it; NETS holds",
        words,
      );
    this.joinPort(net, port);
  }

  private joinPort(net: number, port: number): void {
    this.ports[port].joined = true;
    this.builder.addPin(net, this.instances.count + port, {
      direction: this.ports[port].direction,
    });
  }

  /** Returns the names of the special nets that `NETS` does not have too. */
  private joinSpecialNets(): string[] {
    const { builder, nets, specialNets } = this;
    const shared = specialNets.some(({ name }) => nets.get(name) >= 0)
      ? builder.build()
      : undefined;
    const isJoined = (cell: number, pin: number): boolean =>
      !!shared?.cellPins
        .subarray(shared.cellStart[cell], shared.cellStart[cell + 1])
        .some((own) => shared.pinMasterPin[own] === pin);
    const specialOnly: string[] = [];
    for (const { spelling, name, kind, pins } of specialNets) {
      if (nets.get(name) < 0) {
        nets.add(spelling);
        builder.addNet('', { kind });
        specialOnly.push(name);
      }
      for (const [cell, pin] of pins)
        if (!isJoined(cell, pin))
          builder.addPin(nets.get(name), cell, this.masters.at(this.masterOf[cell]).pins[pin]);
    }
    return specialOnly;
  }

  /** `+ NET` joins a port to its net, whether or not that lists it. Ports alone may make a net so. */
  private joinPorts(): void {
    const waiting = new Map<string, number>();
    this.ports.forEach(({ net: name, joined }, port) => {
      if (joined || name === undefined) return;
      if (this.nets.get(name) < 0 && waiting.has(name)) {
        this.nets.add(name);
        this.joinPort(this.builder.addNet(''), waiting.get(name)!);
      }
      if (this.nets.get(name) >= 0) this.joinPort(this.nets.get(name), port);
      else waiting.set(name, port);
    });
  }
}

/** Settles what DEF leaves open: whether a supply net ties signal pins, and which way a port points. */
function inferFromPins(netlist: Netlist, library: Library): void {
  const { netStart, netKind, pinCell, pinDirection, pinMasterPin, cellMaster } = netlist;
  for (let net = 0; net < netlist.netCount; net++) {
    if (netKind[net] !== NetKind.Zero && netKind[net] !== NetKind.One) continue;
    let ties = false;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const masterPin = library.masters[cellMaster[pinCell[pin]]]?.pins[pinMasterPin[pin]];
      ties ||= masterPin ? !isRail(masterPin) : pinDirection[pin] === Direction.Input;
    }
    if (!ties) netKind[net] = NetKind.Supply;
  }
  for (let pin = 0; pin < netlist.pinCount; pin++) {
    if (pinDirection[pin] !== Direction.Unknown || pinMasterPin[pin] >= 0) continue;
    const net = netlist.pinNet[pin];
    const others = pinDirection.subarray(netStart[net], netStart[net + 1]);
    if (others.includes(Direction.Output)) pinDirection[pin] = Direction.Input;
    else if (others.includes(Direction.Input)) pinDirection[pin] = Direction.Output;
  }
}
