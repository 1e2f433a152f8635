import { textOf, type Xml } from '../../files/xml';

/** A literal subscript follows a dot, as it is typed in Mathcad, so that x-sub-c, `x_c` and `xc` stay apart. */
export function spellingOf(id: Xml): string {
  const inner = id.content.map((part) => {
    if (typeof part === 'string') return part.trim();
    return part.tag === 'Subscript' ? `.${textOf(part).trim()}` : spellingOf(part);
  });
  return inner.join('') + (id.attributes.subscript ? `.${id.attributes.subscript}` : '');
}
