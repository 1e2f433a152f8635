import { describe, expect, test } from 'vitest';
import { imported } from './imported';
import { advanceOf, pdfOf } from './writer';

/** Typed text, where `_x` is a subscript, `^2` an exponent, and a tab goes to the next column. */
function type(page, line, y) {
  for (const [column, cell] of line.split('\t').entries()) {
    let x = 60 + 130 * column;
    for (const [, mark, script, plain] of cell.matchAll(/([_^])([\p{L}\d]+)|([^_^]+)/gu)) {
      x = plain ? page.text(plain, x, y) : page.text(script, x, y + (mark === '_' ? 2 : -4), { size: 7 });
    }
  }
}

const pageOf = (lines) => (page) => lines.forEach((line, i) => type(page, line, 140 + 22 * i));
const read = (...lines) => imported(pdfOf(pageOf(lines)));

describe('a chain', () => {
  test('runs over rows and pages, and its print is claimed on the page where it stands', async () => {
    const { lines, results } = await imported(
      pdfOf([pageOf(['b = 3 m', 'h = 2 m', 'A = b × h']), pageOf(['= 3 m × 2 m', '= 6 m^2'])]),
    );
    expect(lines.at(-1)).toBe('A := b*h = 6 m^2');
    expect(results).toMatchObject([{ origin: { page: 2 }, name: 'A', verdict: 'agrees' }]);
  });

  test('gives an input that appears only in its substituted form', async () => {
    const { lines } = await read('q = 5 kPa', 'F = q × A_t = 5 kPa × 3 m^2 = 15 kN');
    expect(lines.slice(1)).toEqual(['A_t := 3 m^2  // From the substituted formula', 'F := q*A_t = 15 kN']);
  });

  test('may be stated before its inputs', async () => {
    const { verdicts, lines } = await read('F = q × B', 'q = 5 kN/m', 'B = 3 m', 'F = 15 kN');
    expect(lines.at(-1)).toBe('F := q*B = 15 kN');
    expect(verdicts).toEqual(['agrees']);
  });

  test('is not computed from its substituted numbers where those hide a slip', async () => {
    const { verdicts } = await read('q = 5.00 kN/m', 'B = 3.00 m', 'F = q × B = 5.00 × 4.00 = 20.00 kN');
    expect(verdicts).toEqual(['differs']);
  });
});

describe('units', () => {
  test('need no factor that the author put in by hand', async () => {
    const { lines } = await read('M = 54 kNm', 'W = 12500000 mm^3', 'f = M × 10^6 / W = 4.32 MPa');
    expect(lines.at(-1)).toMatch(/^f := M\/W = 4.32 MPa {2}\/\/ without/);
  });

  test('are divided out of an empirical formula', async () => {
    const { lines, verdicts } = await read('v = 115 mph', 'q = 0.00256 × v^2 = 33.86 psf');
    expect(lines.at(-1)).toMatch(/^q := 0.00256\*\(v\/mph\)\^2\*psf = 33.86 psf/);
    expect(verdicts).toEqual(['agrees']);
  });

  test('that the author failed to convert make the result differ', async () => {
    const { verdicts } = await read('w = 2.00 kip/ft', 'B = 36.0 in', 'P = w × B = 72.0 kip');
    expect(verdicts).toEqual(['differs']);
  });

  test('come in feet, inches and fractions of an inch', async () => {
    const { lines, verdicts } = await read('a = 12\'-6"', 'b = 1 3/8 in', 'c = a + b = 151.375 in');
    expect(lines.slice(0, 2)).toEqual(['a := 12\'-6"', 'b := 1 3/8 in']);
    expect(verdicts).toEqual(['agrees']);
  });
});

describe('a mismatch is only unsure', () => {
  test('where hidden digits of an input could explain it', async () => {
    const { verdicts } = await read('r = 0.78 in', 'c = 42.39 × r = 33.26 in');
    expect(verdicts).toEqual(['unsure']);
  });

  test('where a comma could be read in two ways', async () => {
    expect((await read('a = 1,250', 'b = 2 × a = 7')).verdicts).toEqual(['unsure']);
  });

  test('where only a sign was left out', async () => {
    expect((await read('a = 2.00', 'b = 5.00', 'd = a - b = 3.00')).verdicts).toEqual(['unsure']);
  });
});

describe('checks', () => {
  const statuses = async (...lines) =>
    (await read('R = 40 kN', 'E = 50 kN', ...lines)).checks.map(({ status }) => status);

  test('fail whether NG follows the requirement or the failure', async () => {
    expect(await statuses('E < R\tNG', 'E > R\tNG', 'R < E\tOK')).toEqual(['fail', 'fail', 'pass']);
  });

  test('fail where the author wrongly says OK', async () => {
    expect(await statuses('E < R\tOK')).toEqual(['fail']);
  });

  test('are not made of a comparison with no verdict', async () => {
    expect(await statuses('E > R\tslender')).toEqual([]);
  });

  test('are in doubt below a guess that no print confirms', async () => {
    const { checks } = await read('a = 1,250', 'a > 1\tOK');
    expect(checks).toMatchObject([{ status: 'pass', doubts: [expect.any(Number)] }]);
  });
});

describe('the rest of a page', () => {
  test('has inputs in a table, and labels for names', async () => {
    const { lines } = await read(
      'Span\tL_x\t6.0\tm',
      'Dead load = 4 kN/m',
      'Total weight = Dead load × L_x = 24 kN',
    );
    expect(lines).toEqual([
      'L_x := 6.0 m  // Span',
      'Dead_load := 4 kN/m',
      'Total_weight := Dead_load*L_x = 24 kN',
    ]);
  });

  test('loses its running header and page numbers', async () => {
    const pages = [1, 2].map((number) => (page) => {
      page.text('Job 12, north wall', 60, 40);
      page.text(`Page ${number}`, 280, 810);
      type(page, `a = 2 × ${number} = ${2 * number}`, 200);
    });
    expect((await imported(pdfOf(pages))).lines).toEqual(['a := 2*1 = 2', 'a := 2*2 = 4']);
  });

  test('keeps words as words', async () => {
    const { lines } = await read('a = 2 × 3 = 6', 'See {{total}} and *not* [this](x)', 'Comment: approved');
    expect(lines.slice(1).join('\n')).toBe(
      '> See \\{\\{total}} and \\*not\\* \\[this\\](x)\n> Comment\\: approved',
    );
  });

  test('gives each line its box', async () => {
    const { text, origins } = await read('a = 1', 'b = 22', 'c = a + b = 23');
    const { page, box } = origins[text.split('\n').indexOf('b := 22')];
    expect(page).toBe(1);
    expect(box.left).toBe(60);
    expect(box.top + box.height).toBeCloseTo(162, 0);
    expect(box.width).toBeCloseTo(advanceOf('b = 22'), 0);
  });

  test('spoils a formula in which a mark finds no place', async () => {
    const page = (writer) => {
      pageOf(['a = 3', 'b = 2 + a + 1 = 7'])(writer);
      writer.text('n', 92, 157, { size: 12, font: 'Times-Italic' });
    };
    const { verdicts, text } = await imported(pdfOf(page));
    expect(text).toContain('some of its marks could not be placed');
    expect(verdicts).toEqual(['unread']);
  });
});
