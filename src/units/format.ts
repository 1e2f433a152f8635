/** How many digits to show. `pad` keeps trailing zeros. */
export type NumberFormat =
  { kind: 'digits'; count: number; pad?: boolean } | { kind: 'decimals'; count: number };

export const MAX_DIGITS = 15;

/** The first 15 digits of |x|, and the power of ten of the first. */
function decimalOf(x: number): { digits: string; exponent: number } {
  const text = Math.abs(x).toExponential(MAX_DIGITS - 1);
  return { digits: text[0] + text.slice(2, MAX_DIGITS + 1), exponent: Number(text.slice(MAX_DIGITS + 2)) };
}

/**
 * The digits down to the place 10^last, rounded half away from zero. It works on the
 * decimal form, so 1.005 rounds as the 1.005 that was typed and not as the double just below it.
 */
function digitsDownTo({ digits, exponent }: ReturnType<typeof decimalOf>, last: number): string {
  const keep = exponent - last + 1;
  if (keep < 0 || digits[0] === '0') return '0';
  if (keep >= digits.length) return digits.padEnd(keep, '0');
  return String(Number(digits.slice(0, keep)) + (digits.charAt(keep) >= '5' ? 1 : 0));
}

function withPoint(digits: string, decimals: number): string {
  if (decimals <= 0) return digits === '0' ? digits : digits + '0'.repeat(-decimals);
  const padded = digits.padStart(decimals + 1, '0');
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

function significant(x: number, count: number, pad: boolean): string {
  const decimal = decimalOf(x);
  let { exponent } = decimal;
  let digits = digitsDownTo(decimal, exponent - count + 1);
  if (digits.length > count) {
    digits = digits.slice(0, count);
    exponent++;
  }
  const trim = (text: string) => (pad || !text.includes('.') ? text : text.replace(/\.?0+$/, ''));
  if (exponent >= Math.max(6, count) || exponent < -4)
    return `${trim(withPoint(digits, count - 1))}e${exponent}`;
  return trim(withPoint(digits, count - 1 - exponent));
}

/** A number as text that can be typed back, such as `0.3905` or `1.359e-5`. */
export function formatNumber(x: number, format: NumberFormat): string {
  const text =
    format.kind === 'decimals'
      ? withPoint(digitsDownTo(decimalOf(x), -format.count), format.count)
      : significant(x, format.count, format.pad ?? false);
  return x < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}

/** A length to the nearest sixteenth of an inch: `12'-5 3/4"`. */
export function formatFeetInches(feet: number): string {
  const sixteenths = Number(digitsDownTo(decimalOf(feet * 192), 0));
  let numerator = sixteenths % 16;
  let denominator = 16;
  while (numerator > 0 && numerator % 2 === 0) [numerator, denominator] = [numerator / 2, denominator / 2];
  const inches = `${Math.floor((sixteenths % 192) / 16)}${numerator ? ` ${numerator}/${denominator}` : ''}`;
  return `${feet < 0 && sixteenths > 0 ? '-' : ''}${Math.floor(sixteenths / 192)}'-${inches}"`;
}
