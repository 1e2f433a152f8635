import type { Sweep } from '../../analysis/what-if/vary';
import { curvesSvg } from './curves';

/** More curves than this could not be told apart. */
const MOST_CURVES = 14;
const WIDTH = 330;

export function sweepSvg({ name, unit, amounts, checks }: Sweep): { svg: string; omitted: number } {
  const curves = checks.slice(0, MOST_CURVES).map(({ label, ratios, isInDoubt }) => ({
    label: isInDoubt ? `${label.slice(0, 33)} (in doubt)` : label.slice(0, 44),
    isText: true,
    unit: '',
    values: ratios,
  }));
  const svg = curvesSvg({ label: name, unit, values: amounts }, curves, {
    width: WIDTH,
    title: 'Ratio',
    limit: 1,
  });
  return { svg, omitted: checks.length - curves.length };
}
