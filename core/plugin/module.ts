import { InputError } from '../errors.js';
import { messageOf } from '../files/system-error.js';
import type { option } from './options.js';
import type { Plugin } from './plugin.js';
import type { Extension } from './registry.js';
import { scriptName, sourceFrames } from './source-frames.js';

/** Where a run folder or a bundle keeps its copies of inputs and plugins. */
export const KEPT_FOLDER = 'run-inputs';

/** What a Python script declares, and the Python that loaded it. */
export interface PythonScript {
  readonly interpreter: string;
  readonly stages: readonly (Omit<Plugin, 'options'> & {
    /** Each as a call of one of the functions in `option`. */
    readonly options: Readonly<Record<string, { form: keyof typeof option; arguments: unknown[] }>>;
  })[];
}

/** An outside plugin file or package, compiled into one script that any thread can import. */
export interface PluginModule {
  readonly path: string;
  readonly code: string;
  /** By their paths, the files that it was made from, but for the other packages that it imports. */
  readonly texts: Readonly<Record<string, string>>;
  /** Of its source files, wherever they lie. */
  readonly hash: string;
  /** What it runs on that is no part of it: other packages, or Python, with their versions. */
  readonly needs: readonly string[];
  /** Set where it finds a package or a file by its own place, so that a copy elsewhere may not work. */
  readonly anchored?: boolean;
  /** In place of `code`. */
  readonly python?: PythonScript;
}

export async function importModule(module: PluginModule): Promise<Extension[]> {
  if (module.python)
    return (await import('./python/stages.js')).pythonPlugins(module, module.python);
  const script = `${module.code}\n//# sourceURL=${scriptName(module)}`;
  try {
    const url = `data:text/javascript;base64,${Buffer.from(script).toString('base64')}`;
    const loaded = (await import(url)) as { default?: { default?: unknown } };
    // A CommonJS file that was compiled from `export default` has it one level down.
    return [loaded.default?.default ?? loaded.default].flat() as Extension[];
  } catch (error) {
    const own = sourceFrames(error, [module]).filter((frame) =>
      Object.keys(module.texts).some((file) => frame.includes(file)),
    );
    const message = [`the plugin module failed to load: ${messageOf(error)}`, ...own].join('\n');
    throw new InputError(message, { file: module.path });
  }
}
