// Rows that make one value: the cases of a text, and the programs of Mathcad and SMath.
import { Unreadable } from '../../draft/terms';
import type { Cursor } from './cursor';
import { type Formula, isComparison, listOf, node } from './formula';
import type { Tokens } from './tokens';

const CONDITION_WORDS = /^(if|for|when|where|für|wenn|si|pour|para|se|при)$/;
const DEFAULT_WORDS = /^(otherwise|else|sonst|sinon)$/;

interface Case {
  readonly condition: Formula | undefined;
  readonly value: Formula;
}

function trimmed(tokens: Tokens): Tokens {
  return /^[,;.:]$/.test(tokens.at(-1)?.text ?? '') ? trimmed(tokens.slice(0, -1)) : tokens;
}

function isStep({ kind }: Formula): boolean {
  return kind === 'step';
}

/** A formula where every case is one, and otherwise a step of a block. */
function choiceOf(cases: readonly Case[]): Formula {
  const parts = cases.flatMap(({ condition, value }) => (condition ? [condition, value] : value));
  if (parts.some(isStep)) return node('step', 'if', ...parts);
  return node('call', 'if', ...parts);
}

class ProgramReader {
  private at = 0;

  constructor(
    private readonly rows: readonly Tokens[],
    private readonly cursor: Cursor,
  ) {}

  read(): Formula {
    const steps: Formula[] = [];
    while (this.at < this.rows.length) steps.push(this.readStep());
    const [only, second] = steps;
    if (only && !second) return only;
    // A brace with no conditions lists the values that `min` or `max` before it chooses from.
    const isList = !this.cursor.reading.producer.isWorksheet && !steps.some(isStep);
    return isList ? listOf([steps]) : node('step', '{}', ...steps);
  }

  private parse(tokens: Tokens): Formula {
    const [first, ...rest] = trimmed(tokens);
    const arrow = tokens.findIndex(({ text }) => text === '←' || text === ':=');
    if (first?.text === 'return') return node('step', 'return', this.parse(rest));
    if (arrow < 0) return this.cursor.whole(trimmed(tokens));
    return node('step', '←', this.parse(tokens.slice(0, arrow)), this.parse(tokens.slice(arrow + 1)));
  }

  /** What follows a keyword's row: the rest of it after a colon, or else the next row. */
  private split(rest: Tokens): { head: Tokens; body: Formula } {
    const colon = rest.findIndex(({ text }) => text === ':');
    if (colon >= 0) return { head: rest.slice(0, colon), body: this.parse(rest.slice(colon + 1)) };
    if (this.at === this.rows.length) throw new Unreadable('a branch or a loop has no body');
    return { head: rest, body: this.parse(this.rows[this.at++] ?? []) };
  }

  private readStep(): Formula {
    const row = this.rows[this.at] ?? [];
    const [keyword, variable, member, ...range] = row;
    if (keyword?.text === 'if' && !this.isCall(row)) return this.readBranches();
    if (this.caseIn(row)) return this.readCases();
    this.at++;
    if (keyword?.text === 'for' && variable && member?.text === '∈')
      return node('step', 'for', this.parse([variable]), this.parse(range), this.split([]).body);
    if (keyword?.text === 'while')
      return node('step', 'while', this.parse(row.slice(1)), this.split([]).body);
    return this.parse(row);
  }

  /** `if(c, a, b)` is no branch. */
  private isCall(row: Tokens): boolean {
    return row[1]?.text === '(' && row.at(-1)?.text === ')' && row.some(({ text }) => text === ',');
  }

  /** `if c`, `else if c` and `else`, each before its value. */
  private readBranches(): Formula {
    const cases: Case[] = [];
    for (let row = this.rows[this.at]; row; row = this.rows[this.at]) {
      const isElse = /^(else|also|elseif)$/.test(row[0]?.text ?? '');
      const isLabelled = row.some(({ text }) => text === ':');
      if (cases.length && !isElse && !(isLabelled && row[0]?.text === 'if')) break;
      this.at++;
      const start = row.findIndex(({ text }) => !/^(else|also|elseif|if)$/.test(text));
      const { head, body } = this.split(start < 0 ? [] : row.slice(start));
      cases.push({ condition: head.length ? this.parse(head) : undefined, value: body });
      if (!head.length) break;
    }
    return choiceOf(cases);
  }

  /** Where the condition starts in `value if condition`, or after a wide gap. */
  private caseIn(row: Tokens): { end: number; start: number } | undefined {
    const word = row.findIndex(
      ({ text }, i) => i > 0 && (CONDITION_WORDS.test(text) || DEFAULT_WORDS.test(text)),
    );
    if (word > 0 && !(row[word + 1]?.text === '(' && row[word - 1]?.kind === 'sign'))
      return { end: word, start: word + 1 };
    const gap = row.findIndex((token, i) => i > 0 && token.gap > 0.8);
    return gap > 0 && !this.cursor.reading.producer.isWorksheet ? { end: gap, start: gap } : undefined;
  }

  private readCases(): Formula {
    const cases: Case[] = [];
    let last: Case[] = [];
    for (let row = this.rows[this.at]; row && !last.length; row = this.rows[this.at]) {
      const place = this.caseIn(row);
      if (!place) break;
      this.at++;
      const value = this.parse(row.slice(0, place.end));
      const rest = trimmed(row.slice(place.start));
      const condition = rest.length ? this.parse(rest) : undefined;
      if (condition && !isComparison(condition) && !this.cursor.reading.producer.isWorksheet)
        throw new Unreadable('a case has no condition');
      if (condition) cases.push({ condition, value });
      else last = [{ condition, value }];
    }
    // Mathcad runs every row, so the last that holds gives the value.
    if (!this.cursor.reading.producer.isMathcad) return choiceOf([...cases, ...last]);
    if (cases.some(({ value }) => isStep(value)) && cases.length > 1) this.cursor.reading.isGuess = true;
    const returns = cases.some(({ value }) => value.text === 'return');
    return choiceOf([...(returns ? cases : cases.toReversed()), ...last]);
  }
}

export function readProgram(rows: readonly Tokens[], cursor: Cursor): Formula {
  return new ProgramReader(rows, cursor).read();
}
