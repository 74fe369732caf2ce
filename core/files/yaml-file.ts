import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { InputError, type Location } from '../errors.js';
import { LIMITS } from '../limits.js';
import { openInput } from './open-input.js';
import { messageOf } from './system-error.js';

interface Places {
  readonly self: Location;
  readonly keys: Map<string, Location>;
  readonly values: Map<string, Location>;
}

const places = new WeakMap<object, Places>();

/** Where an object or list that came from YAML stands, or the value of one of its keys. */
export function placeOf(owner: object, key?: string | number): Location | undefined {
  const known = places.get(owner);
  return known?.values.get(String(key)) ?? known?.self;
}

export function placeOfKey(owner: object, key: string): Location | undefined {
  return places.get(owner)?.keys.get(key) ?? placeOf(owner);
}

function remember(
  node: unknown,
  value: unknown,
  at: (node: unknown) => Location,
  depth: number,
): void {
  if (typeof value !== 'object' || value === null || !(isMap(node) || isSeq(node))) return;
  if (depth > LIMITS.nesting)
    throw new InputError(`nested more than ${LIMITS.nesting} levels deep`, at(node));
  const known: Places = { self: at(node), keys: new Map(), values: new Map() };
  places.set(value, known);
  const entries = isMap(node)
    ? node.items.map(
        (pair) => [String(isScalar(pair.key) ? pair.key.value : ''), pair.key, pair.value] as const,
      )
    : node.items.map((item, index) => [String(index), item, item] as const);
  for (const [key, keyNode, valueNode] of entries) {
    known.keys.set(key, at(keyNode));
    known.values.set(key, at(valueNode ?? keyNode));
    remember(valueNode, (value as Record<string, unknown>)[key], at, depth + 1);
  }
}

/** A wrong file has an error at every token, and the parser's own search for a repeated key is quadratic. */
function parseQuickly(text: string, lineCounter: LineCounter): ReturnType<typeof parseDocument> {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return parseDocument(text, {
      lineCounter,
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
      logLevel: 'silent',
    });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** On the document and not its value, so that a map which is merged into another is checked too. */
function refuseRepeatedKeys(
  document: ReturnType<typeof parseDocument>,
  at: (node: unknown) => Location,
): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          throw new InputError(`the key "${String(key.value)}" is given twice; keep one`, at(key));
        seen.add(key.value);
      }
    },
  });
}

/** For the slips that the parser's own words do not explain. The last two come of copying from a page. */
function cureAt(text: string, offset: number): string {
  if (text.slice(Math.max(0, offset - 1)).startsWith('${')) return '; put ${…} in quotes';
  const [line] = text.slice(offset).split('\n', 1);
  if (line.startsWith('```')) return '; remove the lines with ```';
  return line.includes('\u00a0') ? '; put a plain space in place of the no-break space' : '';
}

/** Parses YAML, and remembers each value's place for `placeOf`. */
export function parseYaml(text: string, file: string): unknown {
  if (text.length > LIMITS.yamlBytes) {
    throw new InputError(
      `a YAML file may hold at most ${LIMITS.yamlBytes / 2 ** 20} MB; split it`,
      { file },
    );
  }
  const lineCounter = new LineCounter();
  const atOffset = (offset: number): Location => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: line || 1, column: col };
  };
  const tooDeep = (offset: number): InputError =>
    new InputError(`nested more than ${LIMITS.nesting} levels deep`, {
      file,
      line: text.slice(0, offset).split('\n').length,
    });
  const brackets = text.search(new RegExp(`([[{]\\s*){${4 * LIMITS.nesting}}`));
  if (brackets >= 0) throw tooDeep(brackets);
  try {
    const document = parseQuickly(text, lineCounter);
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(error.pos[0]);
    if (error)
      throw new InputError(error.message + cureAt(text, error.pos[0]), atOffset(error.pos[0]));
    const at = (node: unknown): Location => atOffset(isNode(node) ? (node.range?.[0] ?? 0) : 0);
    refuseRepeatedKeys(document, at);
    const value: unknown = document.toJS({ maxAliasCount: LIMITS.yamlAliases });
    JSON.stringify(value); // Throws where an alias contains itself.
    remember(document.contents, value, at, 0);
    return value;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason =
      error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split('\n')[0];
    throw new InputError(`cannot read the YAML: ${reason}`, atOffset(0));
  }
}

export async function readYaml(path: string, namedAt?: Location): Promise<unknown> {
  const file = await openInput(path, { namedAt });
  let text = '';
  for await (const chunk of file.chunks()) {
    text += chunk;
    if (text.length > LIMITS.yamlBytes) break;
  }
  return parseYaml(text, file.path);
}
