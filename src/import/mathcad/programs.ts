// A Mathcad program's value is that of the last line it ran; a block's is that of the last line written.
import { child, element, findAll, type Xml } from '../../files/xml';
import { atom, call, type Term, Unreadable } from '../draft/terms';
import { asLine, block, headed } from './blocks';
import type { Translator } from './expression';
import { spellingOf } from './names';
import { capturedBy, definitionOf } from './passed-functions';
import { assignedIn, operatorOf, partOf, rowsOf, targetsOf } from './tree';

const CONTROL = ['if', 'for', 'while', 'tryCatch', 'localDefine', 'return', 'break', 'continue'];

/** The lines that give a value to a name, an element, a column, or a matrix of those. */
export function assignment(target: Xml, value: string, translator: Translator): string[] {
  const { names, sheetOrigin } = translator.scope;
  const nameOf = (id: Xml | undefined) => {
    if (id?.tag !== 'id') throw new Unreadable('this kind of assignment');
    return names.of(spellingOf(id));
  };
  if (target.tag === 'matrix') {
    const parts = rowsOf(target)
      .flat()
      .map((cell, i) => ({ cell, name: cell.tag === 'id' ? nameOf(cell) : names.helper(`part.${i + 1}`) }));
    return [
      `[${parts.map(({ name }) => name).join(', ')}] := ${value}`,
      ...parts.flatMap(({ cell, name }) => (cell.tag === 'id' ? [] : assignment(cell, name, translator))),
    ];
  }
  if (target.tag !== 'apply') return [`${nameOf(target)} := ${value}`];
  const array = partOf(target, 1);
  const indices = translator.indices(target);
  if (operatorOf(target) === 'indexer') return [`${nameOf(array)}[${indices}] := ${value}`];
  const items = names.helper('items');
  const k = names.helper('item');
  const isColumn = operatorOf(target) === 'matcol';
  return [
    `${items} := ${isColumn ? `stack(${value})` : `transpose(${value})`}`,
    ...headed(`for ${k} in ${sheetOrigin} .. last(${items})`, [
      `${nameOf(array)}[${isColumn ? `${k}, ${indices}` : `${indices}, ${k}`}] := ${items}[${k}]`,
    ]),
  ];
}

interface Branch {
  /** Missing for `else`. */
  readonly test: Xml | undefined;
  readonly body: Xml[];
  /** It is tested even when an earlier branch has run. */
  readonly isAlso: boolean;
}

/** The lines of a program, with each run of Mathcad 15's `if` lines and its `otherwise` made one Prime `if`. */
function statementsOf(nodes: readonly Xml[]): Xml[] {
  // A list stands for the branches of one `if`.
  const statements: (Xml | Xml[])[] = [];
  let open: Xml[] | undefined;
  for (const node of nodes) {
    if (node.tag === 'ifThen') {
      if (!open) {
        open = [];
        statements.push(open);
      }
      open.push(
        element('alsoif', [element('test', [partOf(node, 0)]), element('then', node.children.slice(1))]),
      );
    } else if (node.tag === 'otherwise' && open) {
      open.push(element('else', node.children));
      open = undefined;
    } else if (node.tag !== 'placeholder') {
      open = undefined;
      if (node.tag === 'program' || node.tag === 'otherwise') statements.push(...statementsOf(node.children));
      else statements.push(node);
    }
  }
  return statements.map((each) => (Array.isArray(each) ? element('if', each) : each));
}

function branchesOf(node: Xml): Branch[] {
  const parts = [
    ...(child(node, 'test') ? [node] : []),
    ...node.children.filter(({ tag }) => /^(else|elseif|alsoif)$/.test(tag)),
  ];
  return parts.map((part, i) => ({
    test: child(part, 'test')?.children[0],
    body: statementsOf((part.tag === 'else' ? part : child(part, 'then'))?.children ?? []),
    isAlso: i > 0 && part.tag === 'alsoif',
  }));
}

/** Whether a statement ends with a value of its own whichever way it runs. */
function givesValue(node: Xml | undefined): boolean {
  if (node?.tag === 'tryCatch') return node.children.every((part) => givesValue(statementsOf([part]).at(-1)));
  if (node?.tag !== 'if') return !!node && !['for', 'while', 'break', 'continue'].includes(node.tag);
  const branches = branchesOf(node);
  return !branches.at(-1)?.test && branches.every(({ body, isAlso }) => !isAlso && givesValue(body.at(-1)));
}

/** What becomes of a line's value: it ends the block, is kept in case it proves the last, or is not needed. */
type Fate = 'given' | 'kept' | 'dropped';

class ProgramWriter {
  private depth = 0;
  private readonly result: string;

  constructor(
    private readonly translator: Translator,
    private readonly program: Xml,
  ) {
    this.result = translator.scope.names.helper('result');
  }

  lines(statements: readonly Xml[], fate: Fate): string[] {
    const last = statements.findLastIndex(givesValue);
    if (fate === 'given' && last < statements.length - 1)
      return [...this.lines(statements, 'kept'), this.result];
    return this.translator.nested(() =>
      statements.flatMap((node, i) => this.statement(node, i < last ? 'dropped' : fate)),
    );
  }

  /** An `if` whose branches are single formulas, as a formula. Of several that hold, Mathcad ends with the last. */
  cases(node: Xml): Term | undefined {
    const branches = node.tag === 'if' ? branchesOf(node) : [];
    const tested = branches.filter(({ test }) => test);
    const also = tested.filter(({ isAlso }) => isAlso).length;
    const isPlain = ({ body }: Branch) =>
      body.length === 1 && body.every(({ tag }) => !CONTROL.includes(tag));
    if (!tested.length || !branches.every(isPlain) || (also && also < tested.length - 1)) return undefined;
    const { value, condition } = this.translator;
    const otherwise = branches.find(({ test }) => !test);
    return call('if', [
      ...(also ? tested.toReversed() : tested).flatMap(({ test, body }) => [condition(test), value(body[0])]),
      otherwise ? value(otherwise.body[0]) : atom('error("No condition holds")'),
    ]);
  }

  private valued(text: string, fate: Fate): string[] {
    if (text.startsWith('error(')) return [text];
    if (fate === 'dropped') return [];
    return [fate === 'kept' ? `${this.result} := ${text}` : asLine(text)];
  }

  private conditional(branches: readonly Branch[], fate: Fate): string[] {
    const needsFlag =
      branches.some(({ isAlso }) => isAlso) && branches.slice(1).some(({ isAlso }) => !isAlso);
    const flag = needsFlag && this.translator.scope.names.helper(`taken${this.depth || ''}`);
    const lines = flag ? [`${flag} := false`] : [];
    this.depth++;
    branches.forEach(({ test, body, isAlso }, i) => {
      const isElse = i > 0 && !isAlso;
      const tests = [
        ...(isElse && flag ? [`not ${flag}`] : []),
        ...(test ? [this.translator.condition(test).text] : []),
      ];
      const [first, second] = tests;
      const condition = second ? `${first} and (${second})` : first;
      const head = condition ? `if ${condition}` : '';
      const inner = [...(flag && test ? [`${flag} := true`] : []), ...this.lines(body, fate)];
      lines.push(...headed(isElse && !flag ? `${lines.pop()} else ${head}`.trimEnd() : head, inner));
    });
    this.depth--;
    return lines;
  }

  /** It gives no lines here, but is written out at each call, where the names it uses must still mean the same. */
  private innerFunction(node: Xml): string[] {
    const { scope } = this.translator;
    const target = partOf(node, 0);
    const name = spellingOf(partOf(target, 0));
    const inner = { ...definitionOf(target, partOf(node, 1), scope), depth: scope.locals.length };
    const all = findAll(this.program, 'localDefine', 'for');
    const later = all.slice(all.indexOf(node) + findAll(node, 'localDefine', 'for').length);
    const reassigned = later.flatMap(({ children }) => targetsOf(children[0])).map(spellingOf);
    const changed = [name, ...capturedBy(inner)].find((each) => reassigned.includes(each));
    if (changed || inner.called.length || this.depth > 0)
      throw new Unreadable(`the function ${name} inside the program does not keep one meaning`);
    scope.inlined = new Map([...scope.inlined, [name, inner]]);
    return [];
  }

  /** The values of a loop's variable. Mathcad goes through a matrix column by column. */
  private turns(values: Xml): Term {
    const { value, watched, scope } = this.translator;
    if (values.tag === 'sequence') return call('stack', values.children.map(value));
    if (values.tag === 'range') return value(values);
    const isMatrix =
      scope.shapes.was(values, 'matrix') ||
      (values.tag === 'matrix' && rowsOf(values).some((row) => row.length > 1));
    return isMatrix ? call('transpose', [value(values)]) : watched(values);
  }

  private statement(node: Xml, fate: Fate): string[] {
    const { translator } = this;
    const { value, condition, scope } = translator;
    const body = (from: number, to?: number) => this.lines(statementsOf(node.children.slice(from, to)), fate);
    switch (node.tag) {
      case 'localDefine': {
        const target = partOf(node, 0);
        if (target.tag === 'function') return this.innerFunction(node);
        const lines = assignment(target, value(partOf(node, 1)).text, translator);
        return fate === 'dropped' ? lines : [...lines, ...this.valued(value(target).text, fate)];
      }
      case 'return':
        return [`return ${value(partOf(node, 0)).text}`];
      case 'break':
      case 'continue':
        return [node.tag];
      case 'for': {
        const name = scope.names.of(spellingOf(partOf(node, 0)));
        return headed(`for ${name} in ${this.turns(partOf(node, 1)).text}`, body(2));
      }
      case 'while':
        return headed(`while ${condition(partOf(node, 0)).text}`, body(1));
      case 'tryCatch':
        return [...headed('try', body(0, 1)).slice(0, -1), ...headed('} else', body(1))];
      case 'if': {
        const cases = givesValue(node) && fate !== 'dropped' ? this.cases(node) : undefined;
        return cases ? this.valued(cases.text, fate) : this.conditional(branchesOf(node), fate);
      }
      default:
        return fate === 'dropped' && node.tag !== 'apply' ? [] : this.valued(value(node).text, fate);
    }
  }
}

export function programOf(node: Xml, translator: Translator): Term {
  const statements = statementsOf([node]);
  const writer = new ProgramWriter(translator, node);
  return translator.scope.within(assignedIn(node).map(spellingOf), () => {
    const only = statements.length === 1 ? statements[0] : undefined;
    if (only && !CONTROL.includes(only.tag)) return translator.value(only);
    return (only && writer.cases(only)) ?? block(translator.whole(() => writer.lines(statements, 'given')));
  });
}
