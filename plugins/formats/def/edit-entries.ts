import { pickNames, Status, type NameTable } from 'placeflow';
import { fitsWildcard, NameIndex, type Words } from 'placeflow/kit/io';
import { plainDefName } from 'placeflow/kit/layout';
import type { Entries } from './entries.js';
import { isHeld } from './held-cells.js';
import { afterConnections } from './netlist-reader.js';
import { centreOf, firstShape, isSupplyPin, portCentre, usesSupply } from './ports.js';
import { afterConnection, attribute, positionOf } from './syntax.js';

const POSITIONS = ['PLACED', 'FIXED', 'COVER', 'UNPLACED'];
const PORT_GEOMETRY = ['PORT', 'LAYER', 'POLYGON', 'VIA', ...POSITIONS];
const WIRING = ['ROUTED', 'FIXED', 'COVER', 'NOSHIELD', 'SUBNET'];

/** Some of the design's cells or nets, found by a file's spelling. */
class Lookup {
  private readonly index = new NameIndex();
  private readonly numbers: Int32Array;

  constructor(
    private readonly entries: Entries,
    names: NameTable,
    holds: (index: number) => boolean,
  ) {
    const held = new Int32Array(names.start.length - 1).map((_, index) => index).filter(holds);
    const numbers = this.index.numbersOf(pickNames(names, held));
    this.numbers = new Int32Array(this.index.count);
    for (let at = held.length - 1; at >= 0; at--) this.numbers[numbers[at]] = held[at];
  }

  find(words: Words, at: number): number {
    const exact = this.index.find(words, at);
    return (
      this.numbers[exact >= 0 ? exact : this.index.get(this.entries.plain(words.at(at)))] ?? -1
    );
  }
}

const span = (words: Words, first: number, last: number): string =>
  words.text.slice(words.start[first], words.end[last]);
const whole = (words: Words): string => span(words, 0, words.count - 1);

/** The entry's `+ KEYWORD …` parts from word `first`, but for those with one of these keywords. */
function attributesWithout(words: Words, first: number, keywords: readonly string[]): string {
  let text = '';
  let keeps = true;
  for (let at = first; at < words.count; at++) {
    if (words.is(at, '+')) keeps = !keywords.some((keyword) => words.is(at + 1, keyword));
    if (keeps) text += ` ${words.at(at)}`;
  }
  return text;
}

/**
 * Brings entries of the input up to date. Each method returns the entry's words as they should now
 * be, changing only those that must change, or nothing if the design no longer has the thing.
 */
export class EntryEditor {
  movedCells = false;
  keptWiring = false;
  private readonly instances: Lookup;
  private readonly ports: Lookup;
  private readonly nets: Lookup;
  /** The ports whose `+ NET` still holds, so that their nets need not list them. */
  private readonly joinedPorts = new Set<number>();
  private readonly specialOnly: ReadonlySet<string>;
  private readonly held: ReadonlySet<string>;
  /** The names of the input's supply pins and special nets. */
  readonly supplyPins = new Set<string>();
  readonly specialNets = new Set<string>();

  constructor(private readonly entries: Entries) {
    this.specialOnly = new Set(entries.design.defSource?.specialOnly);
    this.held = new Set(entries.design.defSource?.held);
    const { cellNames, netNames } = entries.design.netlist;
    this.instances = new Lookup(entries, cellNames, (cell) => !entries.isPort(cell));
    this.ports = new Lookup(entries, cellNames, (cell) => entries.isPort(cell));
    this.nets = new Lookup(entries, netNames, () => true);
  }

  component(words: Words): string | undefined {
    const { entries } = this;
    const cell = this.instances.find(words, 1);
    if (cell < 0) return undefined;
    entries.cellSpelling[cell] = words.at(1);
    const { text, start, end, count } = words;
    const { x, y, orientation, status } = entries.placement;
    const old = positionOf(words);
    const { library, netlist } = entries.design;
    const sameStatus =
      old?.status === status[cell] ||
      isHeld(library.masters[netlist.cellMaster[cell]]) ||
      (old?.status === Status.Placed && this.held.has(entries.cellNames[cell]));
    const stays =
      old && old.status !== Status.Unplaced
        ? sameStatus &&
          old.x === x[cell] &&
          old.y === y[cell] &&
          old.orientation === orientation[cell]
        : status[cell] === Status.Unplaced;
    const head = text.slice(start[0], start[2]) + entries.master(cell);
    const halo = entries.halo(cell);
    const tail = halo && attribute(words, 'HALO') < 0 ? halo : '';
    if (stays || !entries.design.placement) return head + text.slice(end[2], end[count - 1]) + tail;
    this.movedCells = true;
    const position = `+ ${entries.position(cell)}`;
    if (!old) return `${head}${text.slice(end[2], end[count - 1])} ${position}${tail}`;
    const last = Math.min(old.last, count - 1);
    return (
      head +
      text.slice(end[2], start[old.first]) +
      position +
      text.slice(end[last], end[count - 1]) +
      tail
    );
  }

  pin(words: Words): string | undefined {
    const { entries } = this;
    const name = entries.plain(words.at(1));
    const port = isSupplyPin(words) ? -1 : this.ports.find(words, 1);
    if (port < 0) {
      this.supplyPins.add(name);
      return usesSupply(words) || entries.supplies.some((net) => net.name === name)
        ? whole(words)
        : undefined;
    }
    entries.cellSpelling[port] = words.at(1);
    const { x, y, status } = entries.placement;
    const centre = portCentre(words);
    const stays =
      status[port] === Status.Unplaced || (centre?.x === x[port] && centre.y === y[port]);
    const net = entries.netOf(port);
    const named = attribute(words, 'NET');
    const sameNet = net < 0 || named < 0 || this.nets.find(words, named + 1) === net;
    if (sameNet && named >= 0) this.joinedPorts.add(port);
    if (stays && sameNet) return whole(words);
    const shape = firstShape(words);
    const dropped = [
      ...(sameNet ? [] : ['NET']),
      ...(stays ? [] : shape ? POSITIONS : PORT_GEOMETRY),
    ];
    const head = span(words, 0, 1) + (sameNet ? '' : ` + NET ${entries.net(net)}`);
    const kept = head + attributesWithout(words, 2, dropped);
    if (stays || !shape) return kept + (stays ? '' : entries.portShape(port));
    const offset = centreOf(shape.box);
    return `${kept} + FIXED ( ${Math.round(x[port] - offset.x)} ${Math.round(y[port] - offset.y)} ) N`;
  }

  net(words: Words): string | undefined {
    if (words.is(1, 'MUSTJOIN')) return whole(words);
    const net = this.nets.find(words, 1);
    if (net < 0) return usesSupply(words) && words.is(3, '*') ? whole(words) : undefined;
    const { entries } = this;
    entries.netSpelling[net] = words.at(1);
    const { netStart, pinCell } = entries.design.netlist;
    const listed = new Set<number>();
    let same = true;
    let at = 2;
    for (; words.is(at, '('); at = afterConnection(words, at)) {
      if (words.is(at + 1, '*')) return whole(words);
      if (words.is(at + 1, 'PIN') && this.supplyPins.has(entries.plain(words.at(at + 2)))) continue;
      const pin = same
        ? this.pinSpelled(words, at + 1, net, netStart[net] + listed.size)
        : undefined;
      if (pin === undefined) same = false;
      else listed.add(pin);
    }
    for (let pin = netStart[net]; same && pin < netStart[net + 1]; pin++)
      same = listed.has(pin) || (at > 2 && this.joinedPorts.has(pinCell[pin]));
    if (!same)
      return span(words, 0, 1) + entries.connections(net) + attributesWithout(words, at, WIRING);
    this.keptWiring ||= at < words.count && attribute(words, 'ROUTED') >= 0;
    return whole(words);
  }

  /** Whether the input's special nets alone hold the net, so that `NETS` must not. */
  isSpecialOnly(net: number): boolean {
    return this.specialOnly.has(this.entries.netNames[net]);
  }

  /** A special net without the pins that are gone or on another net, and with the signal pins that it has gained. */
  specialNet(words: Words): string {
    const { entries } = this;
    const { netStart, pinCell, pinNet } = entries.design.netlist;
    this.specialNets.add(entries.plain(words.at(1)));
    const net = this.nets.find(words, 1);
    const listed = new Set<number>();
    const everywhere = new Set<string>();
    let text = span(words, 0, 1);
    const end = afterConnections(words);
    for (let at = 2; at < end; at = afterConnection(words, at)) {
      if (words.at(at + 1).includes('*')) everywhere.add(entries.plain(words.at(at + 2)));
      else if (!words.is(at + 1, 'PIN')) {
        const cell = this.instances.find(words, at + 1);
        const pin = cell < 0 ? -1 : this.pinNamed(cell, words, at + 2);
        if (pin === -1 || (pin !== undefined && net >= 0 && pinNet[pin] !== net)) continue;
        if (pin !== undefined) listed.add(pin);
      }
      text += words.text.slice(words.end[at - 1], words.end[afterConnection(words, at) - 1]);
    }
    for (
      let pin = netStart[net];
      net >= 0 && this.isSpecialOnly(net) && pin < netStart[net + 1];
      pin++
    ) {
      if (
        !entries.isPort(pinCell[pin]) &&
        !listed.has(pin) &&
        !everywhere.has(entries.pinName(pin))
      )
        text += ` ${entries.connection(pin)}`;
    }
    return text + words.text.slice(words.end[end - 1], words.end[words.count - 1]);
  }

  /** A group without the members that are gone, and with the new cells of its region. */
  group(words: Words, newCells: Set<number>): string {
    const { entries } = this;
    const { floorplan } = entries.design;
    const end = words.find('+') < 0 ? words.count : words.find('+');
    const listed = words.rest(2).slice(0, end - 2);
    const kept = listed.filter(
      (name, i) => name.includes('*') || this.instances.find(words, i + 2) >= 0,
    );
    const patterns = listed.filter((name) => name.includes('*')).map((name) => entries.plain(name));
    const at = attribute(words, 'REGION');
    const added: string[] = [];
    for (const cell of at < 0 ? [] : newCells) {
      const region = floorplan?.regions[floorplan.cellRegion?.[cell] ?? -1];
      if (region?.name !== entries.plain(words.at(at + 1))) continue;
      newCells.delete(cell);
      const covered = patterns.some((pattern) => fitsWildcard(pattern, entries.cellNames[cell]));
      if (!covered) added.push(entries.cell(cell));
    }
    if (kept.length === listed.length && added.length === 0) return whole(words);
    return [span(words, 0, 1), ...kept, ...added].join(' ') + attributesWithout(words, end, []);
  }

  /** The net's pin that a connection names. That is mostly `likely`, but a transform may reorder pins. */
  private pinSpelled(words: Words, at: number, net: number, likely: number): number | undefined {
    const { cellPins, cellStart, pinNet } = this.entries.design.netlist;
    const isIt = (pin: number): boolean => pinNet[pin] === net && this.spells(words, at, pin);
    if (isIt(likely)) return likely;
    const cell = words.is(at, 'PIN')
      ? this.ports.find(words, at + 1)
      : this.instances.find(words, at);
    return cell < 0
      ? undefined
      : cellPins.subarray(cellStart[cell], cellStart[cell + 1]).find(isIt);
  }

  /** Whether the words `cell pin` from `at` are this pin. */
  private spells(words: Words, at: number, pin: number): boolean {
    const { entries } = this;
    const cell = entries.design.netlist.pinCell[pin];
    if (words.is(at, 'PIN')) return this.ports.find(words, at + 1) === cell;
    return (
      this.instances.find(words, at) === cell &&
      this.isPinName(words.at(at + 1), entries.pinName(pin))
    );
  }

  private isPinName(spelling: string, name: string): boolean {
    if (spelling === name) return true;
    const plain = this.entries.plain(spelling);
    return plain === plainDefName(name) || plain.replace(/<(\d+)>/g, '[$1]') === name;
  }

  /** The cell's pin that a word names; nothing for one that is on no net, such as a rail; -1 if its master has none. */
  private pinNamed(cell: number, words: Words, at: number): number | undefined {
    const { netlist, library } = this.entries.design;
    const { pins } = library.masters[netlist.cellMaster[cell]];
    const masterPin = pins.findIndex(({ name }) => this.isPinName(words.at(at), name));
    if (masterPin < 0) return -1;
    const own = netlist.cellPins.subarray(netlist.cellStart[cell], netlist.cellStart[cell + 1]);
    return own.find((pin) => netlist.pinMasterPin[pin] === masterPin);
  }
}
