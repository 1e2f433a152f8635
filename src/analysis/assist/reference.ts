// The entries of the searchable reference of functions and units.
import { FAMILIES } from '../../functions';
import { signatureOf } from '../../functions/builtin';
import { findUnit, unitOf, unitSpellings } from '../../units/catalogue';
import { chooseUnit } from '../../units/choose';
import { formatNumber } from '../../units/format';
import { amountIn, describeQuantity, measure, Quantity } from '../../units/quantity';

export interface ReferenceEntry {
  readonly group: string;
  readonly title: string;
  readonly help: string;
  readonly example: string;
  /** What to type to start using it. */
  readonly insert: string;
}

/** The kinds that a dimension alone does not tell apart. */
function unitEntry(spellings: readonly string[]): ReferenceEntry {
  const symbol = spellings[0]!;
  const unit = findUnit(symbol)!;
  const { value, dimension, sense } = measure(1, unit);
  const bare = new Quantity(value, dimension, 'plain', undefined, 0);
  const si = sense === 'angle' ? unitOf('rad') : chooseUnit(bare, 'SI');
  const size = `${formatNumber(amountIn(bare, si), { kind: 'digits', count: 7 })} ${si.text}`.trim();
  return {
    group: 'Units',
    title: spellings.join(', '),
    help: describeQuantity(unit).replace(/^an? (quantity of )?/, ''),
    example: si.text === symbol ? '' : `1 ${symbol} = ${size}`,
    insert: symbol,
  };
}

/** Every function and unit, from its declaration. */
export function reference(): ReferenceEntry[] {
  const functions = [...FAMILIES].flatMap(([group, family]) =>
    family.map((builtin) => ({
      group,
      title: signatureOf(builtin),
      help: builtin.help,
      example: builtin.example.join(' = '),
      insert: `${builtin.name}(`,
    })),
  );
  return [...functions, ...unitSpellings().map(unitEntry)];
}
