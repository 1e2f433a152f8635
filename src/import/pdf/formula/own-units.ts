// Older worksheets define the units that their program lacked, as in `kN := 1000·N`.
import { Sheet } from '../../../engine';
import { findUnit } from '../../../units/catalogue';
import { quoted } from './quote';
import type { Tokens } from './tokens';

/** Whether `name := rest` makes the name just the unit that we know by it. */
export function definesOurUnit(name: string, rest: Tokens): boolean {
  if (name.length < 2 || !findUnit(name)) return false;
  const end = rest.findIndex(({ gap, role }, i) => i > 0 && (gap > 0.7 || role === 'prose'));
  const value = quoted(end < 0 ? rest : rest.slice(0, end))
    .replace(/\s*·\s*/g, '*')
    .replace(/\blb\b/g, 'lbm');
  const phrase = /^\d/.test(value) ? value.replace(/(\d)\*(?=\p{L})/u, '$1 ') : `1 ${value}`;
  return new Sheet(`check 1 ${name} == ${phrase}`).nodes[0]?.outcome.check?.pass === true;
}
