// Mathcad's functions as formulas of ours. In a pattern $1 is an argument, @1 one that is an index, @0 the origin,
// and @name a function of the library.
import { atom, Rank, type Term, wrapped } from '../draft/terms';

/** By name and number of arguments. */
export const PATTERNS = new Map(
  Object.entries({
    'atan2/2': 'atan2($2, $1)',
    'acot/1': '(acos(0) - atan($1))',
    'angle/2': 'mod(atan2($2, $1), 2*acos(-1))',
    'mod/2': '(sign($1)*mod(abs($1), abs($2)))',
    'Round/2': '(round($1 / $2)*$2)',
    'Floor/2': '(floor($1 / $2)*$2)',
    'Ceil/2': '(ceil($1 / $2)*$2)',
    'Trunc/2': '(trunc($1 / $2)*$2)',
    'signum/1': 'if($1 == 0, 1, $1 / abs($1))',
    'sinc/1': 'if($1 == 0, 1, sin($1) / $1)',
    'Φ/1': 'if($1 < 0, 0, $1 == 0, 0.5, 1)',
    'δ/2': 'if($1 == $2, 1, 0)',
    'Re/1': 're($1)',
    'Im/1': 'im($1)',
    'tr/1': 'trace($1)',
    'geninv/1': 'pinv($1)',
    'norm1/1': 'norm($1, 1)',
    'norm2/1': 'norm($1, 2)',
    'norme/1': 'norm($1)',
    'normi/1': 'norm($1, "inf")',
    'cond1/1': 'cond($1, 1)',
    'cond2/1': 'cond($1, 2)',
    'conde/1': '(norm($1)*norm(inv($1)))',
    'condi/1': 'cond($1, "inf")',
    'eigenvals/1': 'reverse(eigenvals($1))',
    'eigenvecs/2': 'transpose(reverse(transpose(eigenvecs(if($2 == "L", transpose($1), $1)))))',
    'eigenvecs/1': 'transpose(reverse(transpose(eigenvecs($1))))',
    'genvals/2': 'reverse(eigenvals($1, $2))',
    'submatrix/5': 'submatrix($1, @2, @3, @4, @5)',
    'csort/2': 'sort($1, @2)',
    'rsort/2': 'transpose(sort(transpose($1), @2))',
    'IsArray/1': 'if(isarray($1), 1, 0)',
    'IsScalar/1': 'if(isarray($1) or istext($1), 0, 1)',
    'IsString/1': 'if(istext($1), 1, 0)',
    'SIUnitsOf/1': 'unitof($1)',
    'UnitsOf/1': 'unitof($1)',
    'str2vec/1': 'codes($1)',
    'vec2str/1': 'fromcodes($1)',
    'csgn/1': 'if(re($1) == 0, sign(im($1)), sign(re($1)))',
    'plnorm/3': 'normcdf((ln($1) - $2) / $3)',
    'qlnorm/3': 'exp($2 + $3*norminv($1))',
    'dexp/2': '($2*exp(-$2*$1))',
    'pexp/2': '(1 - exp(-$2*$1))',
    'qexp/2': '(-ln(1 - $1) / $2)',
    'dweibull/2': '($2*$1^($2 - 1)*exp(-($1^$2)))',
    'pweibull/2': '(1 - exp(-($1^$2)))',
    'qweibull/2': '((-ln(1 - $1))^(1 / $2))',
    'stdev/1': 'stdevp($1)',
    'Stdev/1': 'stdev($1)',
    'var/1': 'varp($1)',
    'Var/1': 'var($1)',
    'line/2': '[intercept($1, $2), slope($1, $2)]',
    'permut/2': '(combin($1, $2)*factorial($2))',
    'cnorm/1': 'normcdf($1)',
    'pnorm/3': 'normcdf(($1 - $2) / $3)',
    'qnorm/3': '($2 + $3*norminv($1))',
    'dnorm/3': '(exp(-(($1 - $2) / $3)^2 / 2) / ($3*sqrt(2*acos(-1))))',
    'vlookup/3': '@lookup($1, col($2, @0), col($2, @3))',
    'hlookup/3': '@lookup($1, row($2, @0), row($2, @3))',
    'lspline/2': '"natural"',
    'pspline/2': '"parabolic"',
    'cspline/2': '"cubic"',
    'interp/4': 'spline($2, $3, $4, $1, true)',
    'substr/3': 'substr($1, $2 + @0, $3)',
    'num2str/1': 'num2str($1, 15)',
  }),
);

/** `termFor` gives what a mark and its key stand for. */
export function filledIn(pattern: string, termFor: (mark: string, key: string) => Term): Term {
  const text = pattern.replace(/([$@])(\d|[a-z]+)/g, (_, mark: string, key: string, at: number) => {
    const isWholeArgument = /(\w\(|, )$/.test(pattern.slice(0, at)) && /[,)]/.test(pattern.charAt(at + 2));
    return wrapped(termFor(mark, key), isWholeArgument ? Rank.Or : Rank.Atom);
  });
  return atom(text);
}

/** Nothing if the function has no pattern, or one that needs more than its arguments. */
export function callByPattern(name: string, args: readonly Term[]): Term | undefined {
  const pattern = PATTERNS.get(`${name}/${args.length}`);
  if (!pattern || pattern.includes('@')) return undefined;
  return filledIn(pattern, (_, key) => args[Number(key) - 1] ?? atom(''));
}
