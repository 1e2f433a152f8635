import { type Expr, type ExprOf, ungroup } from '../../language/syntax';
import { abut, atLeast, box, type Box, bracket, following, grid, Level, row } from './box';
import { nameBox, wordBox } from './symbols';

/** A call that binds `names`, as it is written on paper. */
export function bindingBox(
  { name, args }: ExprOf<'call'>,
  names: readonly string[],
  draw: (expr: Expr) => Box,
): Box {
  const variable = row(names.map(nameBox), [','], Level.Atom, 0.5);
  const [first, second] = args.slice(2).map(draw) as [Box, Box?];
  const sign = (tex: string, width: number) => box(tex, width, Level.Atom, { tall: true });
  const limitsWidth = 0.72 * Math.max(first.width + 1.5, second?.width ?? 0);
  const body = () => following(draw(args[0]!), Level.Product);
  switch (name) {
    case 'sum':
    case 'product':
      return abut(
        sign(
          `\\${name === 'sum' ? 'sum' : 'prod'}\\limits_{${variable.tex}=${first.tex}}^{${second!.tex}}`,
          limitsWidth + 0.5,
        ),
        body(),
        ' ',
        Level.Sum,
      );
    case 'integral':
      return row(
        [
          sign(`\\int_{${first.tex}}^{${second!.tex}}`, limitsWidth),
          body(),
          box(`\\mathrm{d}${variable.tex}`, variable.width + 0.6),
        ],
        ['\\!', '\\,'],
        Level.Product,
        0.1,
      );
    case 'derivative': {
      const order = second ? `^{${second.tex}}` : '';
      const inner = body();
      const tex = `\\left.\\dfrac{\\mathrm{d}${order}}{\\mathrm{d}{${variable.tex}}${order}}${inner.tex}\\,\\right|_{${variable.tex}=${first.tex}}`;
      return box(tex, inner.width + variable.width + limitsWidth + 2, Level.Factor, { tall: true });
    }
    case 'root':
      return abut(
        wordBox('root'),
        bracket(
          row(
            [draw(args[0]!), row([first, variable, second!], ['\\le'], Level.Range)],
            [',\\allowbreak\\ '],
            Level.Range,
            0.8,
          ),
        ),
        '',
        Level.Atom,
      );
    default: {
      const system = ungroup(args[0]!);
      const equations =
        system.kind === 'vector'
          ? grid(
              'cases',
              system.items.map((item) => [draw(item)]),
            )
          : bracket(draw(system));
      const parts = [
        wordBox('solve'),
        equations,
        wordBox('for'),
        variable,
        wordBox('from'),
        atLeast(first, Level.Sum),
      ];
      return row(parts, ['\\allowbreak\\ '], Level.Range, 0.4);
    }
  }
}
