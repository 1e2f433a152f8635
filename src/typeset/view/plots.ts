import { sharedUnit } from '../../analysis/results/display';
import { CalcError } from '../../base/errors';
import { plural } from '../../base/wording';
import type { Sheet, SheetNode } from '../../engine';
import type { Vector } from '../../functions/value';
import type { Shown, StatementOf } from '../../language/syntax';
import { canShowIn } from '../../units/choose';
import { amountIn, Quantity } from '../../units/quantity';
import { curvesSvg } from '../plot/curves';
import type { Series } from '../plot/frame';
import { mapSvg } from '../plot/map';
import type { PlotBody } from './statement-view';

function gapsNote(points: Vector): string | undefined {
  const gaps = points.filter((point) => point instanceof CalcError);
  const [first] = gaps;
  return first && `${plural(gaps.length, 'point')} left out. ${first.message.replaceAll('`', '')}`;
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
    values: items.map((item) =>
      item instanceof Quantity && canShowIn(item, unit) ? amountIn(item, unit) : NaN,
    ),
  });
  const [first, up] = axes.map((axis, i) => seriesOf(axis, values.axes[i]!));
  const across = first!;
  const points = values.series.flat();
  const note = gapsNote(points);
  const [height] = curves;
  if (up && height) return { kind: 'plot', svg: mapSvg(across, up, seriesOf(height, points)), note };

  // The first curve that names a unit sets it for all.
  const leader = curves.findIndex(({ display }) => display?.unit);
  const unit = unitOf(values.series[leader] ?? points, curves[leader]);
  const series = curves.map((curve, i) => seriesOf(curve, values.series[i]!, unit));
  return { kind: 'plot', svg: curvesSvg(across, series), note };
}
