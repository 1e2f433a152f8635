import { spelledOut } from '../../language/names';
import { SIGN_TEX, texOf } from '../../typeset/tex';
import type { StatementView } from '../../typeset/view';

/** Greek letters that look like Latin ones have no command. */
const LATIN_LOOKING: Record<string, string> = {
  Α: 'A',
  Β: 'B',
  Ε: 'E',
  Ζ: 'Z',
  Η: 'H',
  Ι: 'I',
  Κ: 'K',
  Μ: 'M',
  Ν: 'N',
  Ο: 'O',
  Ρ: 'P',
  Τ: 'T',
  Χ: 'X',
  ο: 'o',
};
const VARIANTS: Record<string, string> = { φ: 'varphi', ε: 'varepsilon', ϖ: 'varpi', ℓ: 'ell' };

/** A formula as LaTeX that needs only amsmath. Nothing for any other statement. */
export function latexOf({ body }: StatementView): string | undefined {
  if (body.kind !== 'formula') return undefined;
  return body.parts
    .map(({ sign, math }) => `${sign ? SIGN_TEX[sign] : ''} ${texOf(math)}`)
    .join(' ')
    .replaceAll('\\coloneqq', ':=')
    .replace(/\\allowbreak|\\mkern[\d.]+mu/g, ' ')
    .replace(/[Α-ωϖℓ]/g, (letter) => LATIN_LOOKING[letter] ?? `\\${VARIANTS[letter] ?? spelledOut(letter)} `)
    .replaceAll('“', '``')
    .replaceAll('”', "''")
    .replace(/(?<!\\) +/g, ' ')
    .trim();
}
