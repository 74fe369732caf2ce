import { InputError } from 'placeflow';
import { NameIndex, quoted } from 'placeflow/kit/io';
import { ExpressionReader } from './expressions.js';
import type { Lexer } from './lexer.js';
import { readOverrides, readParameters, readValue, skipDelay } from './parameters.js';
import { PlainConnections } from './plain-connections.js';
import { readInitialValues, readProcess } from './processes.js';
import {
  widthOfRange,
  type Constant,
  type Expression,
  type Module,
  type Overrides,
  type Side,
} from './syntax.js';

const SIDES = new Set(['input', 'output', 'inout']);
const DECLARING = new Set([
  ...SIDES,
  ...'wire tri reg logic trireg uwire supply0 supply1 signed unsigned scalared vectored'.split(' '),
]);
const GATE = /^(n?and|x?n?or|buf|not|(buf|not)if[01])$/;
const STRENGTH = /^((supply|strong|pull|weak|highz)[01]|small|medium|large)$/;
const MAX_SIZE = 20_000_000;

const atDeclaration = (lexer: Lexer): boolean =>
  lexer.kind === 'name' && DECLARING.has(lexer.token);

/** Reads one module, from its name to its end. */
class ModuleReader {
  readonly module: Module;
  private readonly reader: ExpressionReader;
  private readonly plain: PlainConnections;
  private readonly settings: { instance: string; name: string; value: Constant; line: number }[] =
    [];
  /** For each type of instance its name and its last list of pins, which the next is likely to share. */
  private readonly types = new Map<string, { type: string; pins: readonly string[] }>();
  private readonly pins: string[] = [];
  private readonly signals: (Expression | undefined)[] = [];

  constructor(
    private readonly lexer: Lexer,
    private readonly overrides: Overrides,
  ) {
    const start = lexer.fork();
    const { place: at, marks } = lexer;
    lexer.next();
    this.module = {
      name: lexer.name('the name of the module'),
      at,
      marks,
      size: 1,
      uses: [],
      ports: [],
      nets: new NameIndex(),
      declarations: new Map(),
      parameters: [],
      instances: [],
      gates: [],
      assignments: [],
      processes: [],
      initialValues: [],
      keptNets: [],
      withParameters: (values) => new ModuleReader(start.fork(), values).read(),
    };
    this.reader = new ExpressionReader(lexer, this.module.nets);
    this.plain = new PlainConnections(this.module.nets);
  }

  read(): Module {
    const { lexer, module } = this;
    try {
      this.header();
      while (!lexer.is('endmodule')) this.item();
      this.applySettings();
    } catch (error) {
      if (!(error instanceof InputError) || lexer.kind === 'end') throw error;
      module.fault = error;
    }
    this.plain.settle();
    lexer.skipPast('endmodule');
    if (lexer.accept(':')) lexer.next();
    module.size += module.nets.count;
    // This lets go of the file's text.
    if (module.parameters.length === 0) module.withParameters = () => module;
    return module;
  }

  private header(): void {
    const { lexer, module, reader } = this;
    if (lexer.accept('#')) {
      lexer.expect('(');
      if (!lexer.is(')')) readParameters(reader, module, this.overrides);
      lexer.expect(')');
    }
    if (lexer.accept('(')) {
      while (!lexer.accept(')')) {
        if (atDeclaration(lexer))
          this.declaration((net) =>
            module.ports.push({ name: module.nets.at(net), expression: net }),
          );
        else this.port();
        lexer.accept(',');
      }
    }
    lexer.expect(';');
  }

  private port(): void {
    const { lexer, module, reader } = this;
    if (lexer.is(',')) return void module.ports.push({});
    if (lexer.accept('.')) {
      const name = lexer.name('the name of a port');
      lexer.expect('(');
      module.ports.push({ name, expression: lexer.is(')') ? undefined : reader.primary() });
      return lexer.expect(')');
    }
    if (!lexer.atName && !lexer.is('{')) throw lexer.expected('the name of a port');
    const expression = reader.primary();
    module.ports.push({
      name: typeof expression === 'number' ? module.nets.at(expression) : undefined,
      expression,
    });
  }

  private item(): void {
    const { lexer, module, reader } = this;
    const keyword = lexer.kind === 'name' ? lexer.token : '';
    const fate = keyword && !this.types.has(keyword) ? lexer.log.fateOf(keyword) : 'unknown';
    if (fate === 'unknown') {
      if (!lexer.is(';')) this.instances(false);
      return lexer.expect(';');
    }
    if (fate !== 'honoured') lexer.log.meet(keyword, lexer.place);
    if (fate === 'carried') return lexer.skipPast(keyword === 'specify' ? 'endspecify' : ';');
    if (DECLARING.has(keyword)) this.declaration();
    else if (GATE.test(keyword)) this.instances(true);
    else if (keyword.startsWith('always'))
      return void module.processes.push(readProcess(reader, lexer.next()));
    else if (lexer.accept('initial')) {
      for (const assignment of readInitialValues(reader)) module.initialValues.push(assignment);
      return;
    } else if (lexer.accept('assign')) this.assignments();
    else if (lexer.accept('defparam')) this.setting();
    else if (keyword.endsWith('module')) throw lexer.expected('"endmodule"');
    else readParameters(reader, module, this.overrides);
    lexer.expect(';');
  }

  /** `(strong0, weak1)`, after its opening parenthesis. */
  private skipStrength(): void {
    this.lexer.log.meet('drive strength', this.lexer.place);
    this.lexer.skipPast(')');
  }

  /** One list of names with its type. In a header it stops at the next type. */
  private declaration(declared?: (net: number) => void): void {
    const { lexer, module, reader } = this;
    const kept = lexer.marks.has('keep');
    const side = SIDES.has(lexer.token) ? (lexer.token as Side) : undefined;
    let supply: Expression | undefined;
    let [signed, stores] = [false, false];
    while (atDeclaration(lexer)) {
      const type = lexer.next();
      signed ||= type === 'signed';
      stores ||= type === 'reg' || type === 'logic';
      if (type.startsWith('supply')) supply = { op: 'constant', bits: type.slice(-1), fills: true };
    }
    if (lexer.accept('(')) this.skipStrength();
    const range = lexer.accept('[') ? reader.range() : undefined;
    skipDelay(lexer);
    do {
      if (atDeclaration(lexer)) break;
      const { line } = lexer;
      const net = module.nets.numberOf(lexer.name('a name'));
      if (lexer.is('['))
        throw lexer.error('arrays of nets are not read; synthesize the design first');
      if (side ?? range ?? signed) {
        const known = module.declarations.get(net);
        module.declarations.set(net, {
          side: side ?? known?.side,
          range: range ?? known?.range,
          signed: signed || known?.signed,
        });
        if (!known) module.size += widthOfRange(range) - 1;
      }
      if (kept) module.keptNets.push(net);
      declared?.(net);
      const value = lexer.accept('=') ? reader.expression() : supply;
      if (value !== undefined)
        (stores ? module.initialValues : module.assignments).push({ line, target: net, value });
    } while (lexer.accept(','));
  }

  private assignments(): void {
    const { lexer, module, reader } = this;
    if (lexer.accept('(')) this.skipStrength();
    skipDelay(lexer);
    do {
      const { line } = lexer;
      const target = reader.primary();
      lexer.expect('=');
      module.assignments.push({ line, target, value: reader.expression() });
      module.size++;
    } while (lexer.accept(','));
  }

  private instances(areGates: boolean): void {
    const { lexer, module, reader, types } = this;
    const kept = lexer.marks.has('keep');
    const written = lexer.name('a declaration, an assignment or an instance');
    let known = areGates ? { type: written, pins: [] } : types.get(written);
    if (!known) types.set(written, (known = { type: written, pins: [] }));
    let opened = areGates && lexer.accept('(');
    if (opened && lexer.kind === 'name' && STRENGTH.test(lexer.token)) {
      this.skipStrength();
      opened = false;
    }
    if (areGates) skipDelay(lexer);
    const overrides = readOverrides(reader);
    do {
      const { line } = lexer;
      const name =
        opened || (areGates && lexer.is('(')) ? undefined : lexer.name('the name of the instance');
      const range = name !== undefined && lexer.accept('[') ? reader.range() : undefined;
      const mayBePlain = !areGates && lexer.is('(') && reader.parameters.size === 0;
      let instance = mayBePlain ? this.plain.read(lexer, known, name!, line) : undefined;
      if (!instance) {
        if (!opened) lexer.expect('(');
        opened = false;
        const pins = this.connections(known);
        instance = { line, type: known.type, name, pins, signals: this.signals.slice() };
      }
      if (range) instance.range = range;
      if (overrides) instance.overrides = overrides;
      if (kept) instance.kept = kept;
      (areGates ? module.gates : module.instances).push(instance);
      module.size += widthOfRange(range);
      if (module.size > MAX_SIZE)
        throw lexer.error(`a module may have ${MAX_SIZE} gates and signals`);
    } while (lexer.accept(','));
  }

  /** After the opening parenthesis. It fills `signals`, and returns the pins' names if they are given. */
  private connections(known: { pins: readonly string[] }): readonly string[] | undefined {
    const { lexer, reader, pins, signals } = this;
    pins.length = signals.length = 0;
    if (lexer.accept(')')) return [];
    const named = lexer.is('.');
    do {
      if (named && lexer.is(')')) break;
      if (named) {
        lexer.expect('.');
        pins.push(lexer.name('the name of a pin'));
      }
      if (named && !lexer.accept('('))
        signals.push(this.module.nets.numberOf(pins[pins.length - 1]));
      else {
        signals.push(lexer.is(')') || lexer.is(',') ? undefined : reader.expression());
        if (named) lexer.expect(')');
      }
    } while (lexer.accept(','));
    lexer.expect(')');
    if (!named) return undefined;
    const same = pins.length === known.pins.length && pins.every((pin, i) => pin === known.pins[i]);
    return same ? known.pins : (known.pins = pins.slice());
  }

  /** `instance.NAME = value`, after `defparam`. */
  private setting(): void {
    const { lexer } = this;
    do {
      const { line } = lexer;
      const instance = lexer.name('the name of an instance');
      lexer.expect('.');
      const name = lexer.name('the name of a parameter');
      if (lexer.is('.'))
        throw lexer.error('a defparam may reach one level down; set the parameter there');
      lexer.expect('=');
      this.settings.push({ instance, name, value: readValue(this.reader), line });
    } while (lexer.accept(','));
  }

  private applySettings(): void {
    const { module, settings } = this;
    const byName = new Map(
      settings.length > 0 ? module.instances.map((each) => [each.name, each]) : [],
    );
    for (const { instance, name, value, line } of settings) {
      const target = byName.get(instance);
      if (!target)
        throw new InputError(`there is no instance ${quoted(instance)}`, {
          file: module.at.file,
          line,
        });
      target.overrides = new Map([...(target.overrides ?? []), [name, value]]);
    }
  }
}

export function readModules(lexer: Lexer): Module[] {
  const modules: Module[] = [];
  while (lexer.kind !== 'end') {
    if (lexer.is('module') || lexer.is('macromodule'))
      modules.push(new ModuleReader(lexer, new Map()).read());
    else if (lexer.accept('primitive')) lexer.skipPast('endprimitive');
    else if (!lexer.accept(';')) throw lexer.expected('"module"');
  }
  return modules;
}
