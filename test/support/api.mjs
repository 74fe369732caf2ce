// Reads the exports of the package's entries from the source, with their types and comments.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const FORMAT =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const printer = ts.createPrinter({ removeComments: true });

/** The source file of each entry, by the name under which it is imported. */
function entriesOf(root, paths) {
  const named = Object.entries(paths).filter(([name]) => !name.includes('*'));
  const folders = ['kit', 'problems']
    .filter((parent) => existsSync(join(root, 'plugins', parent)))
    .flatMap((parent) =>
      readdirSync(join(root, 'plugins', parent)).map((name) => `${parent}/${name}`),
    );
  return [
    ...named.map(([name, [file]]) => [name, join(root, file)]),
    ...[...folders, 'ui'].map((name) => [
      `placeflow/${name}`,
      join(root, 'plugins', name, 'index.ts'),
    ]),
  ].filter(([, file]) => existsSync(file));
}

const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\s+/g, ' ')
    .replace(/; }/g, ' }');

const isHidden = ({ declarations: [declaration] = [], name }) =>
  !declaration ||
  name.startsWith('#') ||
  ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal') ||
  ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;

class Reader {
  constructor(checker) {
    this.checker = checker;
  }

  text(type) {
    return this.checker
      .typeToString(type, undefined, FORMAT)
      .replace(/import\("[^"]*"[^)]*\)\./g, '')
      .replace(/; }/g, ' }');
  }

  comment(symbol) {
    const deprecated = symbol.getJsDocTags().find(({ name }) => name === 'deprecated');
    const text = (parts) => ts.displayPartsToString(parts).replace(/\s+/g, ' ');
    return {
      doc: text(symbol.getDocumentationComment(this.checker)),
      deprecated: deprecated && text(deprecated.text),
    };
  }

  call(signature) {
    const parameters = signature.parameters.map((parameter) => {
      const node = parameter.valueDeclaration;
      const type = node.type
        ? print(node.type)
        : this.text(this.checker.getTypeOfSymbol(parameter));
      const name = ts.isIdentifier(node.name) ? parameter.name : '{…}';
      return {
        name,
        type,
        optional: this.checker.isOptionalParameter(node),
        rest: !!node.dotDotDotToken,
      };
    });
    const stated = signature.declaration?.type;
    return { parameters, returns: stated ? print(stated) : this.text(signature.getReturnType()) };
  }

  /** A function has `calls`; anything else has a `type`. */
  value(symbol) {
    const type = this.checker.getNonNullableType(this.checker.getTypeOfSymbol(symbol));
    const calls = type.getCallSignatures().map((signature) => this.call(signature));
    const stated = symbol.valueDeclaration?.type;
    return calls.length > 0 ? { calls } : { type: stated ? print(stated) : this.text(type) };
  }

  members(type) {
    return type
      .getProperties()
      .filter(
        (member) => !isHidden(member) && !member.declarations[0].getSourceFile().isDeclarationFile,
      )
      .map((member) => ({
        name: member.name,
        optional: !!(member.flags & ts.SymbolFlags.Optional),
        ...this.comment(member),
        ...this.value(member),
      }));
  }

  describe(symbol) {
    const { checker } = this;
    const [node] = symbol.declarations;
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Interface)
      return { sort: 'interface', members: this.members(declared) };
    if (symbol.flags & ts.SymbolFlags.TypeAlias) return { sort: 'type', type: print(node.type) };
    const type = checker.getTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Class) {
      const open = type
        .getConstructSignatures()
        .filter(
          ({ declaration }) => !declaration || !isHidden({ name: '', declarations: [declaration] }),
        );
      return {
        sort: 'class',
        calls: open.map((signature) => this.call(signature)),
        members: [...this.members(type), ...this.members(declared)],
      };
    }
    const value = this.value(symbol);
    if (value.calls) return { sort: 'function', ...value };
    return value.type.startsWith('{') && !value.type.endsWith('[]')
      ? { sort: 'const', members: this.members(type) }
      : { sort: 'const', ...value };
  }
}

/** Each export once, with the `entries` that give it. */
export function readApi(root) {
  const { options } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);
  const entries = entriesOf(root, options.paths);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const reader = new Reader(checker);
  const exports = new Map();
  for (const [entry, file] of entries) {
    for (const alias of checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    )) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const key = `${alias.name} ${symbol.declarations[0].getSourceFile().fileName}`;
      if (!exports.has(key))
        exports.set(key, {
          name: alias.name,
          file: symbol.declarations[0].getSourceFile().fileName,
          entries: [],
          ...reader.comment(symbol),
          ...reader.describe(symbol),
        });
      exports.get(key).entries.push(entry);
    }
  }
  return [...exports.values()].sort((a, b) =>
    a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1,
  );
}
