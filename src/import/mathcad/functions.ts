// Mathcad's functions in terms of ours.
import { atom, call, number, over, type Term, Unreadable } from '../draft/terms';
import { borrowFunction, isInLibrary } from './library';
import { filledIn, PATTERNS } from './patterns';
import type { Scope } from './scope';

const SAME = new Set(
  `sin cos tan sec csc cot asin acos atan asec acsc sinh cosh tanh sech csch coth asinh acosh atanh asech acsch acoth
  exp ln log floor ceil trunc round sign identity diag stack augment reverse sort lsolve rank rref svds
  det mean median slope intercept corr linterp arg erf erfc Γ combin concat strlen str2num error abs norm polyroots`.split(
    /\s+/,
  ),
);

const OF_ALL_ARGUMENTS = /^([gh]?mean|median|[sS]tdev|[vV]ar|skew|kurt)$/;

function calledBy(pattern: string, args: readonly Term[], scope: Scope): Term {
  return filledIn(pattern, (mark, key) => {
    if (isInLibrary(key)) return atom(borrowFunction(key, scope));
    const given = args[Number(key) - 1];
    if (!given) return number(String(scope.sheetOrigin));
    return mark === '@' ? scope.shifted(given) : given;
  });
}

export function callBuiltin(name: string, args: readonly Term[], scope: Scope): Term {
  if (name === 'last') return scope.shifted(call(name, args), -1);
  if (name === 'match') return scope.shifted(call(borrowFunction(name, scope), args), -1);
  if (args.length > 1 && OF_ALL_ARGUMENTS.test(name)) return callBuiltin(name, [call('stack', args)], scope);
  if (args.length > 2 && /^(gcd|lcm)$/.test(name))
    return args.reduce((a, b) => callBuiltin(name, [a, b], scope));
  if (/^[JYIK][01]$/.test(name)) return callBuiltin(`${name[0]}n`, [number(name.slice(1)), ...args], scope);
  const [first, ...others] = args;
  if (first && /^(floor|ceil|round|trunc)$/.test(name) && scope.shapes.met.has('needs-step'))
    return call(name, [over(first, atom('rad')), ...others]);
  // Only a sheet that fits a polynomial needs more of `interp` than a spline.
  if (isInLibrary(name) && (name !== 'interp' || scope.borrowed.has('regress()')))
    return call(borrowFunction(name, scope), args);
  if (name === 'eigenvec')
    throw new Unreadable(
      'Mathcad chooses the sign of eigenvec by a rule that we cannot follow; use eigenvecs',
    );
  if (SAME.has(name)) return call(name, args);
  const pattern = PATTERNS.get(`${name}/${args.length}`);
  if (!pattern) throw new Unreadable(`we have no function ${name}`);
  return calledBy(pattern, args, scope);
}
