import type { ViewName } from '../design/design.js';
import { ViewTable } from '../design/view-table.js';
import type { ViewDefinition } from '../design/view.js';
import { didYouMean, InputError, type Location } from '../errors.js';
import { compileModule } from './compile-module.js';
import type { Format, FormatOutline } from './format.js';
import type { Kind, KindDefinition } from './kinds/kind.js';
import { importModule, KEPT_FOLDER, type PluginModule } from './module.js';
import type { Options } from './options.js';
import { API_VERSION, kindOf, type Plugin } from './plugin.js';
import type { Service } from './service.js';

/** A view, a stage kind or a service, as a module exports it. */
export type Definition = ViewDefinition | KindDefinition | Service;

/** What a module exports, alone or in a list. */
export type Extension = Plugin | Definition;

/** What ships with the package. The core knows it only through this. */
export interface Builtins {
  names(): readonly string[];
  load(name: string): Promise<Plugin>;
  outlineOf?(format: string): FormatOutline | undefined;
  definitions(): Promise<readonly Definition[]>;
}

/** The function that a plugin of each kind that is no stage must have, if any. */
const OTHER_KINDS: Readonly<Record<string, string | undefined>> = {
  formats: undefined,
  observe: 'observe',
  execute: 'connect',
};

const isDefinition = (extension: Extension): extension is Definition =>
  'defines' in Object(extension);

/** Plugins go by their names, and definitions by keys such as `view slots`. */
const keyOf = (extension: Extension): string =>
  isDefinition(extension) ? `${extension.defines} ${extension.name}` : extension.name;

/** All plugins, views, kinds and services of one run: built in, from modules, and inline. */
export class Registry {
  readonly modules: PluginModule[] = [];
  views = new ViewTable([]);
  private readonly known = new Map<string, Extension>();
  /** Where each that is not built in came from: a module, or else the program. */
  private readonly sources = new Map<string, PluginModule | undefined>();
  private refusal?: (specifier: string) => Error;

  private constructor(private readonly builtins: Builtins) {}

  static async open(builtins: Builtins): Promise<Registry> {
    const registry = new Registry(builtins);
    for (const definition of await builtins.definitions()) registry.keep(definition);
    return registry;
  }

  names(kind?: string): string[] {
    const added = [...this.sources.keys()].filter((key) => !key.includes(' '));
    const all = [...this.builtins.names(), ...added];
    return kind ? all.filter((name) => kindOf(name) === kind) : all;
  }

  has(name: string): boolean {
    return this.builtins.names().includes(name) || (this.sources.has(name) && !name.includes(' '));
  }

  isBuiltin(key: string): boolean {
    return !this.sources.has(key);
  }

  /** What is inline lives in this thread alone, and its code cannot be hashed. */
  isInline(key: string): boolean {
    return this.sources.has(key) && !this.moduleOf(key);
  }

  moduleOf(key: string): PluginModule | undefined {
    return this.sources.get(key);
  }

  /** Whether a view is defined or given by something that is not built in. */
  isOutsideView(name: string): boolean {
    const gives = (key: string): boolean =>
      !!(this.known.get(key) as Plugin).gives?.includes(name as ViewName);
    return this.views.get(name)
      ? !this.isBuiltin(`view ${name}`)
      : [...this.sources.keys()].some(gives);
  }

  /** The keys of the outside views, kinds and services. Any stage may depend on them. */
  get outsideDefinitions(): string[] {
    return [...this.sources.keys()].filter((key) => key.includes(' '));
  }

  async get<P extends Plugin = Plugin>(name: string, at?: Location): Promise<P> {
    if (!this.has(name)) {
      const hint = didYouMean(name, this.names()) || '; "placeflow list" shows them all';
      throw new InputError(`there is no plugin "${name}"${hint}`, at);
    }
    if (!this.known.has(name)) this.known.set(name, await this.builtins.load(name));
    return this.loaded<P>(name);
  }

  async load(names: readonly string[]): Promise<void> {
    await Promise.all(names.map((name) => this.get(name)));
  }

  /** A plugin that `get` or `load` has been asked for before. */
  loaded<P extends Plugin = Plugin>(name: string): P {
    return this.known.get(name) as P;
  }

  all<P extends Plugin = Plugin>(kind?: string): Promise<P[]> {
    return Promise.all(this.names(kind).map((name) => this.get<P>(name)));
  }

  /** The formats in their order of reading, without loading the built-in ones whose outline rules them out. */
  async formats(mayMatter: (outline: FormatOutline) => boolean = () => true): Promise<Format[]> {
    const names = this.names('formats').filter((name) => {
      const outline = this.builtins.outlineOf?.(name);
      return !outline || mayMatter(outline);
    });
    const formats = await Promise.all(names.map((name) => this.get<Format>(name)));
    return this.inReadingOrder(formats);
  }

  inReadingOrder(formats: Iterable<Format>): Format[] {
    const names = this.names('formats');
    return [...formats].sort(
      (a, b) => (a.order ?? 50) - (b.order ?? 50) || names.indexOf(a.name) - names.indexOf(b.name),
    );
  }

  get kinds(): Kind[] {
    return this.defined<KindDefinition>('kind');
  }

  /** Nothing for a plugin that is no stage. */
  kindOf(plugin: string): Kind | undefined {
    return this.known.get(`kind ${kindOf(plugin)}`) as Kind | undefined;
  }

  service(name: string): Service | undefined {
    return this.known.get(`service ${name}`) as Service | undefined;
  }

  /** The plugin's own options, and those that every plugin of its kind takes. */
  optionsOf(plugin: Plugin): Options {
    return { ...this.kindOf(plugin.name)?.options, ...plugin.options };
  }

  /** The views that the plugin and its kind need, or give. */
  viewsOf(plugin: Plugin, role: 'needs' | 'gives'): string[] {
    return [...new Set([...(this.kindOf(plugin.name)?.[role] ?? []), ...(plugin[role] ?? [])])];
  }

  /** Definitions come first, whatever their place in the list, since plugins may be of their kinds. */
  add(extensions: readonly Extension[], module?: PluginModule): void {
    const at = module && { file: module.path };
    if (extensions.some((extension) => typeof extension?.name !== 'string')) {
      throw new InputError(
        'the default export must be a plugin from definePlugin, or a list of them',
        at,
      );
    }
    const plugins = extensions.filter((extension) => !isDefinition(extension));
    for (const extension of [...extensions.filter(isDefinition), ...plugins]) {
      const key = keyOf(extension);
      const noun = isDefinition(extension) ? extension.defines : 'plugin';
      const fault = isDefinition(extension)
        ? this.definitionFault(extension)
        : this.pluginFault(extension);
      if (fault) throw new InputError(`cannot load the ${noun} ${extension.name}: ${fault}`, at);
      if (this.known.has(key) || this.has(key)) {
        const other = this.isBuiltin(key)
          ? 'is built in'
          : `comes from ${this.moduleOf(key)?.path ?? 'the program'}`;
        throw new InputError(
          `duplicate ${noun} name: another ${extension.name} ${other}; rename one`,
          at,
        );
      }
      this.sources.set(key, module);
      this.keep(extension);
    }
  }

  /** Compiles and adds a module that is named relative to `folder`. */
  async loadModule(specifier: string, folder: string, at?: Location): Promise<void> {
    if (this.refusal) throw this.refusal(specifier);
    const module = await compileModule(specifier, folder, at);
    // The copy that a run keeps gives way to the plugin itself, which may have been mended since.
    const isCopy = specifier.startsWith(`./${KEPT_FOLDER}/`);
    const isLoaded = (one: Extension): boolean => this.sources.has(keyOf(one));
    if (!isCopy || !(await importModule(module)).every(isLoaded)) await this.addModule(module);
  }

  /** From now on, to name a module is an error, and none of its code runs. */
  refuseModules(refusal: (specifier: string) => Error): void {
    this.refusal = refusal;
  }

  async addModule(module: PluginModule): Promise<void> {
    if (this.modules.some(({ path }) => path === module.path)) return;
    this.add(await importModule(module), module);
    this.modules.push(module);
  }

  private keep(extension: Extension): void {
    this.known.set(keyOf(extension), extension);
    if (isDefinition(extension) && extension.defines === 'view')
      this.views = new ViewTable([...this.views.all, extension]);
  }

  private defined<D extends Definition>(sort: D['defines']): D[] {
    return [...this.known.values()].filter(
      (one): one is D => isDefinition(one) && one.defines === sort,
    );
  }

  private definitionFault(definition: Definition): string | undefined {
    if (definition.defines === 'kind' && !/^[a-z-]+$/.test(definition.name))
      return 'its name must be small letters and dashes';
    if (definition.defines === 'kind' && Object.hasOwn(OTHER_KINDS, definition.name))
      return 'that name is taken';
    if (definition.defines !== 'view') return undefined;
    if (!/^[a-z]\w*$/i.test(definition.name)) return 'its name must be one word';
    const taken = Object.keys(definition.metrics ?? {}).find((metric) => {
      const owner = this.views.ownerOf(metric);
      return owner && owner.view !== definition.name && !owner.restatable;
    });
    return taken && `the metric ${taken} belongs to the view ${this.views.ownerOf(taken)!.view}`;
  }

  private pluginFault(plugin: Plugin): string | undefined {
    const kind = kindOf(plugin.name);
    const kinds = [...this.kinds.map(({ name }) => name), ...Object.keys(OTHER_KINDS)];
    if (!/^[a-z-]+\/[\w-]+$/.test(plugin.name))
      return 'its name must be KIND/NAME, in letters, digits and dashes';
    if (!kinds.includes(kind))
      return `there is no kind "${kind}"${didYouMean(kind, kinds)} (defineKind makes a new one)`;
    if (plugin.apiVersion === undefined)
      return `it states no API version; add "apiVersion: ${API_VERSION}"`;
    if (plugin.apiVersion !== API_VERSION) {
      return `it needs API version ${plugin.apiVersion}, and this Placeflow has version ${API_VERSION}; upgrade whichever is older`;
    }
    const entry = this.kindOf(plugin.name) ? 'run' : OTHER_KINDS[kind];
    return entry && typeof Reflect.get(plugin, entry) !== 'function'
      ? `it has no "${entry}" function`
      : undefined;
  }
}
