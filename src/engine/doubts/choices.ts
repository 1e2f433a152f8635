// A drop-down that is compared with a text which is none of its choices: the test can never come out the other way.
import { SIMILAR_TEXT } from '../../functions/operators';
import type { Vector } from '../../functions/value';
import { type Diagnostic, replaceWith, type Span, warning } from '../../language/diagnostic';
import { quote } from '../../language/lexer';
import { nearest } from '../../language/names';
import { type Expr, type ExprOf, partsWhere, type Statement, ungroup } from '../../language/syntax';
import { mapLinks } from '../compile/links';
import type { SheetNode } from '../graph/node';
import type { Sheet } from '../graph/sheet';

const MOST_OFFERED = 3;

interface TextTest {
  readonly place: Span;
  readonly subject: ExprOf<'name'>;
  readonly text: ExprOf<'string'>;
}

/** The choices of the drop-down that a definition only copies, if it does. */
export function choicesBehind({ parsed: { statement }, uses: [used] }: SheetNode): Vector | undefined {
  const isAlias = statement.kind === 'definition' && ungroup(statement.expr).kind === 'name';
  return isAlias ? used?.outcome.among : undefined;
}

/** Each `name == "text"` and `name != "text"`, either way round. */
function textTests(statement: Statement): TextTest[] {
  return partsWhere(statement, ({ kind }) => kind === 'compare').flatMap((place) => {
    if (place.kind !== 'compare') return [];
    const tests = mapLinks(place.operators, place.operands.map(ungroup), (left, _, right) => {
      const subject = [left, right].find((side) => side.kind === 'name');
      const text = [left, right].find((side) => side.kind === 'string');
      return subject && text ? [{ place, subject, text }] : [];
    });
    return tests.flat();
  });
}

const listed = (texts: readonly string[]) => texts.map((text) => `\`${quote(text)}\``).join(' or ');

function strayText({ subject, text }: TextTest, choices: readonly string[]): Diagnostic[] {
  if (choices.includes(text.value)) return [];
  const near = nearest(text.value, new Set(choices), MOST_OFFERED, Infinity);
  const message = `\`${quote(text.value)}\` is not one of the choices for \`${subject.name}\`, so the two are never equal. Did you mean ${listed(near)}?`;
  const fixes = near.map((choice) => replaceWith(text, quote(choice)));
  return [warning('not-a-choice', message, text, fixes)];
}

/** A function may cover more cases than one drop-down offers, so only a near miss of a choice that it lacks counts. */
function strayInFunction(
  callee: SheetNode,
  position: number,
  argument: Span,
  choices: readonly string[],
): Diagnostic[] {
  const { statement } = callee.parsed;
  if (statement.kind !== 'function') return [];
  const tested = textTests(statement)
    .filter(({ subject }) => subject.name === statement.parameters[position])
    .map(({ text }) => text.value);
  const untested = choices.filter((choice) => !tested.includes(choice));
  return tested.flatMap((text) => {
    const near = choices.includes(text) ? [] : nearest(text, untested, 1, text.length < 4 ? 0.9 : undefined);
    const message = `In \`${statement.name}\` (line {line}) this is compared with \`${quote(text)}\`, which is not one of its choices. Did you mean ${listed(near)}?`;
    return near.length ? warning('not-a-choice', message, argument, [], callee) : [];
  });
}

export function withChoiceDoubts(
  found: readonly Diagnostic[],
  node: SheetNode,
  sheet: Sheet,
): readonly Diagnostic[] {
  if (!node.uses.some(({ outcome }) => outcome.among)) return found;
  const { statement } = node.parsed;
  const references = sheet.referencesOf(node);
  const definitionAt = (span: Span) =>
    references.find(({ from, to }) => from === span.from && to === span.to)?.definition;
  const choicesOf = (part: Expr) =>
    definitionAt(part)?.outcome.among?.filter((choice) => typeof choice === 'string') ?? [];

  const doubts: Diagnostic[] = [];
  // Where the choices are known, they say more than the likeness of two texts does.
  const settled: Span[] = [];
  for (const test of textTests(statement)) {
    const choices = choicesOf(test.subject);
    if (choices.length === 0) continue;
    doubts.push(...strayText(test, choices));
    settled.push(test.place);
  }
  for (const call of partsWhere(statement, ({ kind }) => kind === 'call')) {
    const callee = call.kind === 'call' && definitionAt(call.nameSpan);
    if (!callee) continue;
    const strays = call.args.flatMap((argument, i) =>
      strayInFunction(callee, i, argument, choicesOf(argument)),
    );
    doubts.push(...strays);
    if (strays.length) settled.push(call);
  }
  const isSettled = ({ code, from, to }: Diagnostic) =>
    code === SIMILAR_TEXT && settled.some((place) => place.from <= from && to <= place.to);
  return [...found.filter((diagnostic) => !isSettled(diagnostic)), ...doubts];
}
