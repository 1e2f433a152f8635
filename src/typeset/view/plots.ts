import { sharedUnit } from '../../analysis/results/display';
import { CalcError } from '../../base/errors';
import { plural } from '../../base/wording';
import type { Sheet, SheetNode } from '../../engine';
import type { Vector } from '../../functions/value';
import type { Shown, StatementOf } from '../../language/syntax';
import { amountIn, Quantity } from '../../units/quantity';
import { curvesSvg } from '../plot/curves';
import type { Series } from '../plot/frame';
import { mapSvg } from '../plot/map';

export interface PlotBody {
  readonly kind: 'plot';
  readonly svg: string;
  /** Says why there are gaps. */
  readonly note: string | undefined;
}

export function plotBody(
  { curves, axes }: StatementOf<'plot'>,
  node: SheetNode,
  { settings }: Sheet,
): PlotBody {
  const values = node.outcome.plot!;
  const unitOf = (items: Vector, shown: Shown | undefined) =>
    sharedUnit(
      items.filter((item) => item instanceof Quantity),
      { settings, spec: shown?.display },
    )!;
  const seriesOf = (shown: Shown, items: Vector, unit = unitOf(items, shown)): Series => ({
    label: node.block.text.slice(shown.expr.from, shown.expr.to),
    unit: unit.text,
    values: items.map((item) => (item instanceof Quantity ? amountIn(item, unit) : NaN)),
  });
  const [across, up] = axes.map((axis, i) => seriesOf(axis, values.axes[i]!));
  const points = values.series.flat();
  const gaps = points.filter((point) => point instanceof CalcError);
  const note = gaps[0] && `${plural(gaps.length, 'point')} left out. ${gaps[0].message.replaceAll('`', '')}`;
  if (up) return { kind: 'plot', svg: mapSvg(across!, up, seriesOf(curves[0]!, points)), note };
  const leader = curves.findIndex(({ display }) => display?.unit);
  const unit = unitOf(values.series[leader] ?? points, curves[leader]);
  return {
    kind: 'plot',
    svg: curvesSvg(
      across!,
      curves.map((curve, i) => seriesOf(curve, values.series[i]!, unit)),
    ),
    note,
  };
}
