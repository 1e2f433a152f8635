// Runs a sheet's JavaScript in QuickJS, which is given no way to reach anything outside itself.
import variant from '@jitl/quickjs-wasmfile-release-sync';
import wasm from '@jitl/quickjs-wasmfile-release-sync/wasm?inline';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSSyncVariant,
} from 'quickjs-emscripten-core';
import { fromBase64 } from '../../base/base64';
import { type DeadlineExports, withDeadline } from './wasm-deadline';

const PAGE = 65_536;
const MEMORY_BYTES = 128 * 1024 * 1024;
const STACK_BYTES = 128 * 1024;

/** Without a clock and without chance, the same input gives the same result. */
const PRELUDE = `Math.random = () => { throw new Error('Math.random is not available: a result must be repeatable'); };
for (const name of ['Date', 'performance', 'WeakRef', 'FinalizationRegistry']) delete globalThis[name];`;

/** JSON has no NaN or undefined, and would turn them into null without a word. */
const CHECK = `(key, value) => {
  if (typeof value === 'number' && !isFinite(value)) throw new Error('The result is ' + value);
  if (value === undefined || value === null) throw new Error('The function returned nothing');
  return value;
}`;

export type SandboxResult = { json: string } | { failure: string; line: number | undefined };

function runIn(context: QuickJSContext, source: string, expression: string): SandboxResult {
  let outcome: SandboxResult = { json: '' };
  for (const [name, code] of [
    ['prelude', PRELUDE],
    ['block', source],
    ['call', `JSON.stringify(${expression}, ${CHECK})`],
  ] as const) {
    const result = context.evalCode(code, name, { type: 'global' });
    if (result.error) {
      const thrown = context.dump(result.error) as { message?: string; stack?: string } | null;
      const line = /\bblock:(\d+)/.exec(String(thrown?.stack))?.[1];
      outcome = {
        failure: String(thrown?.message ?? thrown ?? 'out of memory').slice(0, 300),
        line: line ? Number(line) : undefined,
      };
    } else if (name === 'call') {
      outcome = { json: context.getString(result.value) };
    }
    result.dispose();
    if ('failure' in outcome) break;
  }
  return outcome;
}

async function loadEngine(wasmMemory: WebAssembly.Memory) {
  const module = await WebAssembly.compile(withDeadline(fromBase64(wasm.slice(wasm.indexOf(',') + 1))));
  let instance: WebAssembly.Instance | undefined;
  const emscriptenModule = {
    async instantiateWasm(imports: WebAssembly.Imports, receive: (made: WebAssembly.Instance) => void) {
      instance = await WebAssembly.instantiate(module, imports);
      receive(instance);
      return instance.exports;
    },
  };
  const engine = await newQuickJSWASMModuleFromVariant(
    newVariant(variant as unknown as QuickJSSyncVariant, { wasmMemory, emscriptenModule }),
  );
  return { engine, controls: instance?.exports as unknown as DeadlineExports };
}

export async function openSandbox() {
  const memory = new WebAssembly.Memory({ initial: 256, maximum: MEMORY_BYTES / PAGE });
  const { engine, controls } = await loadEngine(memory);
  const stackTop: number = controls.stackPointer.value;
  let unusedMemory: Uint8Array | undefined;

  return {
    /**
     * Runs `source` in a new context, so that no call can leave anything for the next, and then `expression`.
     * `shouldStop` is asked after every ten thousand operations. Gives nothing if `milliseconds` pass first.
     */
    run(
      source: string,
      expression: string,
      shouldStop: () => boolean,
      milliseconds: number,
    ): SandboxResult | undefined {
      unusedMemory ??= new Uint8Array(memory.buffer).slice();
      const deadline = Date.now() + milliseconds;
      controls.deadline.value = deadline;
      try {
        const runtime = engine.newRuntime({
          memoryLimitBytes: MEMORY_BYTES / 2,
          maxStackSizeBytes: STACK_BYTES,
          interruptHandler: shouldStop,
        });
        const context = runtime.newContext();
        const outcome = runIn(context, source, expression);
        context.dispose();
        runtime.dispose();
        return outcome;
      } catch (thrown) {
        // The engine was stopped in the middle of its work, so nothing in its memory can be trusted.
        new Uint8Array(memory.buffer).set(unusedMemory);
        controls.stackPointer.value = stackTop;
        if (Date.now() > deadline) return undefined;
        throw thrown;
      }
    },
  };
}
