// Our functions are not values. One that takes a function is written out anew for each function that it is given,
// and one defined inside a program is written out at each call.
import { child, findAll, type Xml } from '../../files/xml';
import { call, type Term, Unreadable, variable } from '../draft/terms';
import { asLine, block } from './blocks';
import type { Translator } from './expression';
import { spellingOf } from './names';
import type { Scope } from './scope';
import { INCOMPLETE, partOf, spread } from './tree';

export interface Definition {
  readonly parameters: readonly string[];
  readonly body: Xml;
  /** Those parameters that stand for functions. */
  readonly called: readonly string[];
  /** The scope's `clock` when it was defined. */
  readonly time: number;
}

/** Mathcad's functions that take a function, and as which argument. */
const TAKES_FUNCTION = new Map(Object.entries({ matrix: 2, linfit: 2, rkfixed: 4 }));

function takesFunctionAt(name: string, position: number, scope: Scope): boolean {
  const callee = scope.definitions.get(name);
  if (!callee) return TAKES_FUNCTION.get(name) === position;
  return callee.called.some((parameter) => parameter === callee.parameters[position]);
}

/** A parameter stands for a function if it is called or handed on as one, and never used as a value. */
export function definitionOf(target: Xml, body: Xml, scope: Scope): Definition {
  const ownName = spellingOf(partOf(target, 0));
  const parameters = child(target, 'boundVars')?.children.map(spellingOf);
  if (!parameters) throw new Unreadable(INCOMPLETE);
  const asFunctions = new Set<Xml>();
  const inRecursion = new Set<Xml>();
  for (const application of findAll(body, 'apply')) {
    const [head, ...rest] = application.children;
    if (head?.tag !== 'id') continue;
    const name = spellingOf(head);
    asFunctions.add(head);
    spread(rest).forEach((arg, i) => {
      if (takesFunctionAt(name, i, scope)) asFunctions.add(arg);
      if (name === ownName) inRecursion.add(arg);
    });
  }
  const called = parameters.filter((parameter) => {
    const uses = findAll(body, 'id').filter((id) => spellingOf(id) === parameter && !inRecursion.has(id));
    return uses.length > 0 && uses.every((id) => asFunctions.has(id));
  });
  return { parameters, body, called, time: scope.clock };
}

export function capturedBy({ body, parameters }: Pick<Definition, 'body' | 'parameters'>): string[] {
  return findAll(body, 'id')
    .map(spellingOf)
    .filter((spelling) => !parameters.includes(spelling));
}

function checkCount(name: string, { parameters }: Pick<Definition, 'parameters'>, args: readonly unknown[]) {
  if (args.length !== parameters.length) throw new Unreadable(`${name} takes ${parameters.length} arguments`);
}

export function callWithFunctions(
  name: string,
  definition: Definition,
  args: readonly Xml[],
  translator: Translator,
): Term {
  const { scope } = translator;
  const { parameters, called, body, time } = definition;
  checkCount(name, definition, args);
  const given: [parameter: string, id: Xml][] = [];
  const plainArgs: Xml[] = [];
  args.forEach((arg, i) => {
    const parameter = called.find((each) => each === parameters[i]);
    if (parameter === undefined) plainArgs.push(arg);
    else given.push([parameter, scope.standsFor(arg)]);
  });
  if (given.some(([, id]) => id.tag !== 'id' || scope.inlined.has(spellingOf(id))))
    throw new Unreadable(`${name} must be given a function of the sheet`);
  const spellings = [name, ...given.map(([, id]) => spellingOf(id))];
  const ours = scope.names.of(spellings.join('.'), 'helper function');
  const version = spellings.map((each) => `${each}@${scope.definedAt.get(each)}`).join();
  const plain = parameters.filter((each) => !called.includes(each));
  if (plain.length === 0) throw new Unreadable(`${name} takes nothing but functions`);
  if (scope.writtenOut.get(ours) !== version) {
    const changed = capturedBy(definition).find(
      (each) => each !== name && (scope.definedAt.get(each) ?? 0) > time,
    );
    if (changed) throw new Unreadable(`${changed} has been defined anew since ${name} was`);
    // Noted first, so that a function that calls itself is written out once.
    scope.writtenOut.set(ours, version);
    try {
      const term = scope.apart(plain, new Map(given), () =>
        translator.whole(() => translator.tabulated(body)),
      );
      const head = call(
        ours,
        plain.map((each) => variable(scope.names.of(each))),
      );
      scope.preliminaries.push(`${head.text} := ${term.text}`);
    } catch (thrown) {
      scope.writtenOut.delete(ours);
      throw thrown;
    }
  }
  return call(ours, plainArgs.map(translator.value));
}

export interface InnerFunction extends Pick<Definition, 'body' | 'parameters'> {
  /** How many local names were in sight where it was defined. */
  readonly depth: number;
}

export function callInner(
  name: string,
  inner: InnerFunction,
  args: readonly Term[],
  translator: Translator,
): Term {
  const { scope } = translator;
  checkCount(name, inner, args);
  const hidden = capturedBy(inner).find((each) => each === name || scope.locals.includes(each, inner.depth));
  if (hidden) throw new Unreadable(`${hidden} means something else where the program calls ${name}`);
  const names = inner.parameters.map((each) => scope.names.of(each));
  const body = scope.within(inner.parameters, () => translator.whole(() => translator.value(inner.body)));
  const [first, second] = args;
  if (!first) throw new Unreadable(INCOMPLETE);
  const binding = second
    ? `[${names.join(', ')}] := ${call('list', args).text}`
    : `${names[0]} := ${first.text}`;
  return block([binding, asLine(body.text)]);
}
