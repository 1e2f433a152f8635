import type { Expr, Step } from '../../language/syntax';
import { abut, box, type Box, Level, row } from './box';
import { nameBox, wordBox } from './symbols';

const keyword = (word: string) => box(`\\textbf{${word}}`, 0.6 * word.length);
const spaced = (...parts: Box[]) => row(parts, ['\\ '], Level.Atom, 0.35);

/** Lines behind a vertical bar, as Mathcad sets a program. */
function barred(lines: readonly Box[]): Box {
  const gap = (line: Box) => (line.tall ? ' \\\\[0.7em] ' : ' \\\\ ');
  const body = lines
    .map(
      (line, i) =>
        `\\displaystyle ${line.tex}${i < lines.length - 1 ? gap(line.tall ? line : lines[i + 1]!) : ''}`,
    )
    .join('');
  return box(
    `\\begin{array}{|l}${body}\\end{array}`,
    Math.max(0, ...lines.map(({ width }) => width)) + 1.1,
    Level.Sum,
    { tall: true },
  );
}

export function programBox(steps: readonly Step[], draw: (expr: Expr) => Box): Box {
  const headed = (head: Box, body: readonly Step[]): Box[] => [
    head,
    abut(box('\\quad', 1), programBox(body, draw), ' ', Level.Atom),
  ];

  function linesOf(step: Step): Box[] {
    switch (step.kind) {
      case 'value':
        return [draw(step.value)];
      case 'return':
        return [spaced(keyword('return'), draw(step.value))];
      case 'break':
      case 'continue':
        return [keyword(step.kind)];
      case 'assign': {
        const list = (items: Box[]) =>
          ((inner) => box(`[${inner.tex}]`, inner.width + 0.6))(row(items, [','], Level.Atom, 0.5));
        const name = step.names.length > 1 ? list(step.names.map(nameBox)) : nameBox(step.names[0]!);
        const target = step.indices ? abut(name, list(step.indices.map(draw)), '', Level.Atom) : name;
        return [row([target, draw(step.value)], ['\\leftarrow'], Level.Range, 1.6)];
      }
      case 'try':
        return [...headed(keyword('try'), step.body), ...headed(keyword('on error'), step.otherwise)];
      case 'while':
        return headed(spaced(keyword('while'), draw(step.condition)), step.body);
      case 'for':
        return headed(
          spaced(keyword('for'), row([nameBox(step.name), draw(step.values)], ['\\in'], Level.Range)),
          step.body,
        );
      case 'if':
        return [
          ...step.branches.flatMap(({ condition, body }, i) =>
            headed(spaced(keyword(i ? 'else if' : 'if'), draw(condition)), body),
          ),
          ...(step.otherwise ? headed(keyword('else'), step.otherwise) : []),
        ];
    }
  }

  return barred(steps.length ? steps.flatMap(linesOf) : [wordBox(' ')]);
}
