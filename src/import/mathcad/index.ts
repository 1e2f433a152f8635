import { element, findAll, textOf } from '../../files/xml';
import { Draft } from '../draft/draft';
import type { ImportedSheet } from '../format';
import { type MathcadFile, readMathcad } from './container';
import { Translator } from './expression';
import { Names } from '../draft/names';
import { spellingOf } from './names';
import { RegionWriter } from './regions';
import { Scope } from './scope';
import { Shapes } from './shapes';
import { targetsOf } from './tree';

/** The author's names come first, so that no helper takes one and no unit is spelled like one. */
function authorsNames(file: MathcadFile): Names {
  const names = new Names();
  const copies = findAll(file.root, 'reference').flatMap((each) => file.included(each)?.root ?? []);
  const whole = element('sheets', [file.root, ...copies]);
  for (const definition of findAll(whole, 'define', 'globalDefine', 'localDefine', 'for')) {
    const [target] = definition.children;
    for (const id of targetsOf(target)) {
      const spelling = spellingOf(id);
      // In Mathcad 15, which has no labels, a longer name may yet prove to be a unit.
      const isVariable = id.attributes.labels !== 'UNIT' && (file.isPrime || spelling.length === 1);
      if (target?.tag === 'function') names.of(spelling, 'function');
      else if (isVariable) names.of(spelling);
    }
  }
  for (const id of findAll(whole, 'boundVars').flatMap((each) => findAll(each, 'id')))
    names.of(spellingOf(id));
  return names;
}

/** The first index of our sheet: the first ORIGIN that the file defines, or else that of its settings. */
function arrayOriginOf(file: MathcadFile): number {
  const stated = findAll(file.root, 'define', 'globalDefine').find(
    ({ children: [target] }) => target?.tag === 'id' && spellingOf(target) === 'ORIGIN',
  );
  return Number(textOf(findAll(stated, 'real')[0]) || file.origin);
}

/** A worksheet with live formulas, in which each stored result is a printed value. */
export async function read(bytes: Uint8Array, fileName: string): Promise<ImportedSheet> {
  const file = readMathcad(bytes);
  const names = authorsNames(file);
  const shapes = new Shapes();
  const origin = arrayOriginOf(file);

  function translate(): ImportedSheet {
    const scope = new Scope(names, shapes, origin);
    scope.origin = file.origin;
    const draft = new Draft();
    new RegionWriter(file, new Translator(scope), draft).writeAll();
    draft.prepend(
      [...scope.borrowed.values()].flatMap((source) => `${source}  // As in Mathcad`.split('\n')),
    );
    return draft.finish({
      title: file.title.trim() || fileName.replace(/\.[^.]*$/, ''),
      source: fileName,
      units: file.isUs ? 'US' : 'SI',
      origin: String(origin),
    });
  }

  await shapes.learnFrom(() => translate().text);
  return translate();
}
