import { TestEnvironment } from 'jest-environment-node';
import { constants, createContext } from 'node:vm';

/**
 * Jest's sandbox, with an ordinary global object. Its own is a proxy, through which each use of `Math`, `Infinity`
 * or `Float64Array` takes about a hundred times as long.
 */
export default class OrdinaryGlobals extends TestEnvironment {
  constructor(...given) {
    super(...given);
    const { context, global: proxied } = this;
    const global = createContext(constants.DONT_CONTEXTIFY);
    for (const key of Reflect.ownKeys(context)) {
      const own = Object.getOwnPropertyDescriptor(context, key);
      // Node's own globals load when they are first used.
      const lazy = { get: () => context[key], set: (value) => (context[key] = value) };
      Object.defineProperty(global, key, 'value' in own ? own : { ...own, ...lazy });
    }
    global.global = global;
    global.Error.stackTraceLimit = proxied.Error.stackTraceLimit;
    this.context = this.global = global;
  }
}
