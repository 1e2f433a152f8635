// Builds small Mathcad files of both generations.
import { zip } from '../../src/files/zip';

export const tag = (name, ...children) => `<${name}>${children.map(node).join('')}</${name.split(' ')[0]}>`;

/** A number is a `real`, a word an `id`, and an array an `apply` of its first item. */
function node(item) {
  if (typeof item === 'number') return `<real>${item}</real>`;
  if (Array.isArray(item)) return tag('apply', `<${item[0]}/>`, ...item.slice(1));
  return item.startsWith('<') ? item : `<id>${item}</id>`;
}

export const define = (target, value) => tag('define', target, value);
export const show = (...parts) => tag('eval', ...parts);
export const call = (name, ...args) => tag('apply', name, tag('sequence', ...args));
export const vector = (...items) => tag(`matrix rows="${items.length}" cols="1"`, ...items);
export const united = (value, ...units) =>
  tag('unitedValue', value, tag('unitMonomial', ...units.map((unit) => `<unitReference unit="${unit}"/>`)));

const PARTS = /^<(math|text|reference|plot|picture|solveblock|component)/;

const regions = (maths) =>
  tag(
    'regions',
    ...maths.map((math, i) =>
      tag(`region region-id="${100 + i}"`, PARTS.test(math) ? math : tag(`math resultRef="${i}"`, math)),
    ),
  );

/** `xml` less one element for each of `positions`, which count its elements round and round. */
export function without(xml, positions) {
  return positions.reduce((rest, position) => {
    const spans = [];
    const open = [];
    for (const { 0: mark, index } of rest.matchAll(/<[^?!][^>]*>/g)) {
      if (mark[1] !== '/') open.push(index);
      if (mark[1] === '/' || mark.endsWith('/>')) spans.push([open.pop(), index + mark.length]);
    }
    if (spans.length === 0) return rest;
    const [from, to] = spans[position % spans.length];
    return rest.slice(0, from) + rest.slice(to);
  }, xml);
}

export function classic(...maths) {
  return Buffer.from(tag('worksheet xmlns="http://schemas.mathsoft.com/worksheet30"', regions(maths)));
}

/** `results` holds stored values by the position of their region. */
export function prime(maths, results = {}, parts = []) {
  const stored = Object.entries(results).map(([id, value]) =>
    tag(`resultData result-id="${id}" calculation-status="Synchronized"`, tag('result', value)),
  );
  return zip([
    ['mathcad/worksheet.xml', Buffer.from(tag('worksheet', regions(maths)))],
    ['mathcad/result.xml', Buffer.from(tag('resultsList', ...stored))],
    ...parts,
  ]);
}
