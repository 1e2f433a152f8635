// Mathcad's functions that we lack, in our own language. A sheet that uses one defines it at its top.
// `@0` is the origin, and `@name` another of these.
import { Unreadable } from '../draft/terms';
import type { Scope } from './scope';

const SOURCES = String.raw`
fromC(x) := (x + 273.15)*kelvin

fromF(x) := (x + 459.67)*degR

DMS(degrees, minutes, seconds) := (degrees + minutes/60 + seconds/3600)*deg

gcd(a, b) := if(b == 0, abs(a), @gcd(b, mod(a, b)))

lcm(a, b) := abs(a*b)/@gcd(a, b)

match(x, keys) := {
  for k in @0 .. last(keys) {
    if same(keys[k], x) { found := iferror(stack(found, k), list(k)) }
  }
  iferror(found, error("No key matches"))
}

lookup(x, keys, values) := values[@match(x, keys)]

search(text, part, start) := {
  place := search(substr(text, start + @0), part) - @0
  if(place < 0, -1, place + start)
}

gmean(v) := exp(mean(ln(v)))

hmean(v) := 1/mean(1/v)

cvar(u, v) := mean((u - mean(u))*(v - mean(v)))

stderr(x, y) := sqrt(sum((y - intercept(x, y) - slope(x, y)*x)^2)/(length(x) - 2))

skew(v) := {
  n := length(v)
  n/((n - 1)*(n - 2))*sum(((v - mean(v))/stdev(v))^3)
}

kurt(v) := {
  n := length(v)
  n*(n + 1)/((n - 1)*(n - 2)*(n - 3))*sum(((v - mean(v))/stdev(v))^4) - 3*(n - 1)^2/((n - 2)*(n - 3))
}

logspace(a, b, n) := a*(b/a)^((0 .. n - 1)/(n - 1))

regress(x, y, degree) := {
  powers := x^0
  for k in 1 .. degree { powers := augment(powers, x^k) }
  stack(3, 3, degree, pinv(powers)*y)
}

interp(fit, xs, ys, x) := if(isarray(fit), sum(fit[k + 3 + @0]*x^k, k, 0, fit[2 + @0]), spline(xs, ys, x, fit, true))

cholesky(M) := {
  factor := zeros(rows(M), rows(M))
  for i in @0 .. rows(M) - 1 + @0 {
    for j in @0 .. i {
      rest := M[i, j] - sum(factor[i, k]*factor[j, k], k, @0, j - 1)
      factor[i, j] := if(i > j, rest/factor[j, j], rest > 0, sqrt(rest), error("The matrix is not positive definite"))
    }
  }
  factor
}

Jn(n, x) := if(abs(x) < n, (x/2)^n/(sqrt(acos(-1))*Γ(n + 0.5))*integral(cos(x*cos(u)*rad)*sin(u)^(2*n), u, 0, acos(-1)), integral(cos((n*u - x*sin(u))*rad), u, 0, acos(-1))/acos(-1))

Yn(n, x) := (integral(sin((x*sin(u) - n*u)*rad), u, 0, acos(-1)) - integral(exp(n*u - x*sinh(u)) + cos(n*acos(-1)*rad)*exp(-n*u - x*sinh(u)), u, 0, asinh((60 + 20*n)/x)))/acos(-1)

In(n, x) := (x/2)^abs(n)/(sqrt(acos(-1))*Γ(abs(n) + 0.5))*integral(exp(x*cos(u))*sin(u)^(2*abs(n)), u, 0, acos(-1))

Kn(n, x) := integral(exp(-x*cosh(u))*cosh(n*u), u, 0, acosh(1 + (60 + 20*n)/x))

dt(x, n) := Γ((n + 1)/2)/(Γ(n/2)*sqrt(n*acos(-1)))*(1 + x^2/n)^(-(n + 1)/2)

pt(x, n) := 0.5 + Γ((n + 1)/2)/(Γ(n/2)*sqrt(acos(-1)))*integral(cos(u)^(n - 1), u, 0, atan(x/sqrt(n)))

qt(p, n) := root(@pt(x, n) - p, x, -1e6, 1e6)

dchisq(x, n) := exp((n/2 - 1)*ln(x/2) - x/2)/(2*Γ(n/2))

pchisq(x, n) := integral(2*u*@dchisq(u^2, n), u, 0, sqrt(x))

qchisq(p, n) := root(@pchisq(x, n) - p, x, 1e-12, 100 + 4*n)

dbinom(k, n, p) := combin(n, k)*p^k*(1 - p)^(n - k)

pbinom(k, n, p) := sum(@dbinom(j, n, p), j, 0, k)

dpois(k, mean_count) := exp(-mean_count)*mean_count^k/factorial(k)

ppois(k, mean_count) := sum(@dpois(j, mean_count), j, 0, k)
`;

const LIBRARY = new Map(
  SOURCES.trim()
    .split('\n\n')
    .map((source) => [source.slice(0, source.indexOf('(')), source]),
);

export const isInLibrary = (name: string) => LIBRARY.has(name);

/** Has the sheet define one of these, after those that it calls. Gives its name there. */
export function borrowFunction(name: string, scope: Scope): string {
  const pattern = LIBRARY.get(name);
  if (!pattern) throw new Unreadable(`we have no function ${name}`);
  const ours = scope.names.of(name, 'function');
  if (scope.borrowed.has(`${ours}()`)) return ours;
  const source = pattern.slice(name.length).replace(/@(\w+)/g, (_, other: string) => {
    if (other === '0') return String(scope.sheetOrigin);
    return other === name ? ours : borrowFunction(other, scope);
  });
  scope.borrowed.set(`${ours}()`, ours + source.replace(/ [-+] 0\b(?!\.)/g, ''));
  return ours;
}
