// Writes the statements of a document in order, but for one that an earlier statement needs.
import type { Draft } from '../../draft/draft';
import type { Side } from '../document/equations';
import type { Statement } from '../document/passages';
import type { Lexicon } from '../formula/lexicon';
import { boxOf } from '../page/rect';
import { ChainWriter } from './chains';
import type { Memory } from './desk';
import type { Scope } from './scope';
import { writeEquation } from './text-equations';
import { Worder } from './wording';
import { writeRegion } from './worksheet-regions';

/** How many statements down we look for a name that a formula uses before it is given. */
const LOOK_AHEAD = 12;

/** Only what it defines, and the result of a formula, can still be used. */
function spoiled(sides: readonly Side[]): Side[] {
  const isHead = (side: Side) => side.formula?.kind !== 'operator' && /^:?=$/.test(sides[1]?.sign ?? '');
  const isResult = (side: Side, at: number) => at > 1 && at === sides.length - 1 && side.sign === '=';
  const problem = 'some of its marks could not be placed';
  return sides.map((side, at) =>
    (at === 0 ? isHead(side) : isResult(side, at)) ? side : { ...side, formula: undefined, problem },
  );
}

function defines({ sides: [head, value], producer }: Statement, spelling: string): boolean {
  const sign = producer.isWorksheet ? ':=' : '=';
  return head?.formula?.kind === 'name' && head.formula.text === spelling && value?.sign === sign;
}

export class StatementWriter {
  private readonly written = new Set<Statement>();
  private readonly memory: Memory = { general: new Map(), aliases: new Map(), equations: [] };

  constructor(
    private readonly draft: Draft,
    private readonly scope: Scope,
    private readonly lexicon: Lexicon,
    private readonly statements: readonly Statement[],
  ) {}

  async write(at: number): Promise<void> {
    const { draft, memory } = this;
    const found = this.statements[at];
    if (!found || this.written.has(found)) return;
    this.written.add(found);
    const statement = found.isSpoiled ? { ...found, sides: spoiled(found.sides) } : found;
    draft.origin = { page: statement.page, box: boxOf(statement.box) };
    const worder = new Worder(this.scope, this.lexicon, statement.producer);
    const chains: ChainWriter = new ChainWriter(draft, worder, (spelling) =>
      this.supply(spelling, at, chains),
    );
    const desk = { statement, draft, worder, chains, memory };
    await (statement.producer.isWorksheet ? writeRegion(desk) : writeEquation(desk));
  }

  /** Defines a name by its general formula, or by a statement a little further down. */
  private async supply(spelling: string, at: number, chains: ChainWriter): Promise<void> {
    const { general } = this.memory;
    const formula = general.get(spelling);
    if (formula) {
      general.delete(spelling);
      if ((await chains.write(formula)) === 'general') general.set(spelling, formula);
      return;
    }
    const [own, ...below] = this.statements.slice(at, at + LOOK_AHEAD + 1);
    // A program computes from the top, so only a region that is about level can come first.
    const isInReach = ({ page, box }: Statement) =>
      !!own &&
      (own.producer.isComputed ? page === own.page && box.top < own.box.bottom : page <= own.page + 1);
    const ahead = below.findIndex((other) => defines(other, spelling) && isInReach(other));
    if (ahead >= 0) await this.write(at + 1 + ahead);
  }
}
