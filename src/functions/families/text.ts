import { CalcError } from '../../base/errors';
import { plain, Quantity } from '../../units/quantity';
import { quantityText } from '../../units/text';
import { type Arguments, type Builtin, builtin, type Context } from '../builtin';
import { readCell } from '../tables/cell';
import { type Each, elementwise } from '../elementwise';
import { wholeNumber } from '../matrices/shape';
import { asQuantity, asScalar, describeValue, itemsOf, type Scalar } from '../value';

const MAX_LENGTH = 100_000;

function asText(value: Scalar): string {
  if (typeof value === 'string') return value;
  throw new CalcError(
    'wrong-type',
    `Expected text, but this is ${describeValue(value)}. \`num2str\` makes text of a number.`,
  );
}

/** A built-in of single values, which goes through a vector element by element. */
function declare<const Names extends readonly string[]>(
  name: string,
  parameters: Names,
  help: string,
  example: [string, string],
  compute: (args: Each<Arguments<Names>, Scalar>, context: Context) => Scalar,
): Builtin {
  return builtin({
    name,
    parameters,
    help,
    example,
    call: (args, context) => elementwise(args, context, (items) => compute(items, context)),
  });
}

export const TEXT: Builtin[] = [
  declare('concat', ['a', '…'], 'Joins texts.', ['concat("W", "14")', 'W14'], (parts, context) => {
    const joined = parts.map(asText).join('');
    context.spend(joined.length / 8);
    if (joined.length > MAX_LENGTH)
      throw new CalcError('too-large', `Text can have at most ${MAX_LENGTH} characters.`);
    return joined;
  }),
  declare('strlen', ['text'], 'The number of characters.', ['strlen("A992")', '4'], ([text]) =>
    plain([...asText(text)].length, 'bare'),
  ),
  declare(
    'substr',
    ['text', 'first', 'count?'],
    'Part of a text. Characters are counted like elements.',
    ['substr("W14X90", 2, 2)', '14'],
    ([text, first, count], { origin }) => {
      const from = wholeNumber(first, 'The first position', origin) - origin;
      return [...asText(text)]
        .slice(from, count ? from + wholeNumber(count, 'The count') : undefined)
        .join('');
    },
  ),
  declare(
    'search',
    ['text', 'part'],
    'Where a part first stands in a text; one less than the first index if it does not.',
    ['search("W14X90", "X")', '4'],
    ([text, part], { origin }) => {
      const at = asText(text).indexOf(asText(part));
      return plain((at < 0 ? -1 : [...asText(text).slice(0, at)].length) + origin, 'bare');
    },
  ),
  builtin({
    name: 'istext',
    parameters: ['x'],
    help: 'Whether it is a text.',
    example: ['istext("A36")', 'true'],
    call: ([x]) => typeof x === 'string',
  }),
  builtin({
    name: 'codes',
    parameters: ['text'],
    help: 'The Unicode number of each character.',
    example: ['codes("AB")', '[65, 66]'],
    call: ([text]) => [...asText(asScalar(text))].map((char) => plain(char.codePointAt(0)!, 'bare')),
  }),
  builtin({
    name: 'fromcodes',
    parameters: ['v'],
    help: 'The text whose characters have these Unicode numbers.',
    example: ['fromcodes([65, 66])', 'AB'],
    call([v]) {
      const codes = itemsOf(v).map((item) => wholeNumber(asQuantity(item), 'A character’s number', 32));
      if (codes.length > MAX_LENGTH || codes.some((code) => code > 0x10ffff))
        throw new CalcError('domain', 'These are too many characters, or not all are in Unicode.');
      return codes.map((code) => String.fromCodePoint(code)).join('');
    },
  }),
  declare('upper', ['text'], 'In capitals.', ['upper("a36")', 'A36'], ([text]) => asText(text).toUpperCase()),
  declare('lower', ['text'], 'In small letters.', ['lower("ASD")', 'asd'], ([text]) =>
    asText(text).toLowerCase(),
  ),
  declare(
    'num2str',
    ['x', 'digits?'],
    'A value as text, with its unit.',
    ['num2str(2/3 in, 2)', '0.67 in'],
    ([x, digits]) =>
      quantityText(asQuantity(x), digits ? Math.min(15, wholeNumber(digits, 'The number of digits', 1)) : 15),
  ),
  declare(
    'str2num',
    ['text'],
    'The value that a text spells.',
    ['str2num("3/8 in")', '0.375 in'],
    ([text]) => {
      const value = readCell(asText(text).trim(), undefined);
      if (value instanceof Quantity) return value;
      throw new CalcError('domain', `\`${value}\` is not a number.`);
    },
  ),
  declare(
    'error',
    ['message'],
    'Stops the line with a message of your own.',
    ['if(1 < 2, "fine", error("Too slender"))', 'fine'],
    ([message]) => {
      throw new CalcError('raised', asText(message));
    },
  ),
];
