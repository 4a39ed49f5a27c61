import { describe, expect, test } from 'vitest';
import { comma, lines, read, refusal, signal, X, Y } from './support.ts';

const pairs = lines((t) => `${X[t]},${Y[t]}`);

describe('1,5', () => {
  const tenths = X.map((value) => +(value + 30).toFixed(1));
  const file = lines((t) => comma(tenths[t].toFixed(1)));

  test('is refused when nothing tells, and either flag settles it', async () => {
    expect(await refusal(file)).toMatch(/^run, line 1: "40,1".*--decimal comma.*--delimiter comma/);
    expect((await read(file, { decimal: 'comma' })).values).toEqual(tenths);
    expect((await read(file, { delimiter: 'comma' })).values).toEqual(tenths.map(Math.floor));
  });

  test('follows a header', async () => {
    expect((await read(`a,b\n${file}`)).available).toHaveLength(2);
    expect(await read(`level\n${file}`)).toMatchObject({ values: tenths, codes: ['decimal-mark'] });
  });

  test('is two columns after an index, or if no second part starts with 0', async () => {
    const counts = X.map((value) => Math.round(500 + 20 * value));
    expect((await read(lines((t) => `${t},${counts[t]}`))).values).toEqual(counts);
    expect((await read(lines((t) => `${counts[t]},${counts[199 - t]}`))).values).toEqual(counts);
  });

  test('a comma in a title does not outweigh the numbers', async () => {
    const decimals = lines((t) => comma(X[t]));
    expect((await read(`Schritt 0,01 s\n${decimals}`)).values).toEqual(X);
    expect(await refusal(`U,V\n${decimals}`)).toMatch(/--decimal comma/);
  });

  test('is one number if whole numbers have no comma', async () => {
    expect((await read(lines((t) => comma(tenths[t])))).values).toEqual(tenths);
  });
});

describe('1,234 among whole numbers', () => {
  const counts = X.map((value) => Math.round(2000 + 100 * value));
  test.each([
    ['en-US', 'point'],
    ['de-DE', 'comma'],
  ] as const)('in %s needs --decimal %s', async (locale, decimal) => {
    for (const file of [
      lines((t) => `${t};${counts[t].toLocaleString(locale)}`),
      lines((t) => counts[t].toLocaleString(locale)),
    ]) {
      expect(await refusal(file)).toMatch(/thousands separator.*--decimal/);
      expect((await read(file, { decimal })).values).toEqual(counts);
    }
  });

  test('commas both inside and between numbers are refused', async () => {
    const grouped = lines(
      (t) => `${t},${(3000.5 + 100 * X[t]).toLocaleString('en-US', { minimumFractionDigits: 2 })}`,
    );
    expect(await refusal(`t,x\n${grouped}`)).toMatch(/line 2: commas seem to stand inside the numbers/);
    const decimal = lines((t) => `${comma(X[t].toFixed(4))},${comma(Y[t].toFixed(4))}`);
    expect(await refusal(`x,y\n${decimal}`)).toMatch(/--delimiter comma/);
  });

  test('so are spaces, until --delimiter rules them out', async () => {
    const values = X.map((value) => +(4000 + 100 * value).toFixed(2));
    const file = lines((t) => values[t].toLocaleString('en-US').replace(',', ' '));
    expect(await refusal(file)).toMatch(/spaces seem to stand inside the numbers/);
    expect((await read(file, { delimiter: 'semicolon' })).values).toEqual(values);
  });

  test('a stray mark in a column is refused, not read as thousands', async () => {
    const file = lines((t) => `${t};${t === 70 ? '1.234' : comma(X[t])}`);
    expect(await refusal(file)).toMatch(/line 71: "1.234".*--decimal/);
  });
});

describe('the first rows', () => {
  test.each([
    'NaN',
    'nan',
    'NA',
    'n/a',
    '#N/A',
    '#DIV/0!',
    'null',
    '-Inf',
    '""',
    '1.#QNAN',
    '********',
    '~1.5',
  ])('%s is a missing value, not a header or comment', async (marker) => {
    expect(await refusal(`${marker}\n${lines((t) => X[t])}`)).toMatch(/^run, line 1: /);
    expect(await refusal(`x,y\n${marker},1.5\n${pairs}`)).toMatch(/^run, line 2: /);
  });

  test('a bad cell in another column costs no sample', async () => {
    expect((await read(`x,y\n7.5,OVER\n${pairs}`)).values).toEqual([7.5, ...X]);
  });

  test('a word before the first number is not taken for a row of units', async () => {
    expect(await refusal(`x,y\nabout 7.5,1.5\n${pairs}`)).toMatch(/line 2: "about 7.5"/);
    expect((await read(`x\nabout 7.5\n${lines((t) => X[t])}`)).codes).toEqual(['numbers-in-header']);
  });

  test('a banner or an empty cell above the header is a title', async () => {
    expect(await read(`*****\nRun 7\n""\nx\n${lines((t) => X[t])}`)).toMatchObject({
      values: X,
      warnings: [],
    });
  });

  test('the 0 that pandas writes above one column is a header if the signal is far from it', async () => {
    const far = X.map((value) => +(value + 100).toFixed(4));
    expect(await read(`0\n${lines((t) => far[t])}`)).toMatchObject({
      values: far,
      codes: ['numbers-in-header'],
    });
    expect((await read(`0\n${lines((t) => X[t])}`)).values).toEqual([0, ...X]);
  });

  test('numbered columns are a header, unless they start a clock', async () => {
    expect(await read(`0,1\n${pairs}`)).toMatchObject({ values: X, codes: ['numbers-in-header'] });
    expect(await read(`0,1\n${pairs}`, { header: false })).toMatchObject({ values: [0, ...X], codes: [] });
    expect(await read(`,0\n${lines((t) => `${t},${X[t]}`)}`)).toMatchObject({ values: X, codes: [] });
    expect((await read(lines((t) => `${t / 10} ${t ? X[t] : 1}`))).values).toHaveLength(200);
  });

  test('other numbers are a header with --header, or beside a name', async () => {
    expect(await read(`405,530\n${pairs}`, { header: true, column: '530' })).toMatchObject({
      values: Y,
      codes: [],
    });
    expect((await read(`x,y\n${pairs}`, { header: true })).values).toEqual(X);
    expect((await read(`My run\n405\n${lines((t) => X[t])}`, { header: true, skipLines: 1 })).values).toEqual(
      X,
    );
    const beside = await read(`time,405\n${lines((t) => `${t / 10},${X[t]}`)}`);
    expect(beside).toMatchObject({ values: X, names: ['405'], codes: ['numbers-in-header'] });
  });

  test('a count of the samples is no sample', async () => {
    expect(await read(`200\n${lines((t) => X[t])}`)).toMatchObject({
      values: X,
      codes: ['numbers-in-header'],
    });
    expect(await read(`200\n${pairs}`)).toMatchObject({ values: X, codes: ['numbers-in-header'] });
  });

  test('numbers inside a title need --skip-lines', async () => {
    const file = `Rate\n1000\nVoltage\n${lines((t) => X[t])}`;
    expect(await refusal(file)).toMatch(/line 3: "Voltage".*--skip-lines 2/);
    expect(await read(file, { skipLines: 2 })).toMatchObject({ values: X, names: ['Voltage'] });
  });

  test('a first block of another width is never dropped as a title', async () => {
    expect(await refusal(lines((t) => `1.5 2.5 ${t}`, 30) + pairs.replaceAll(',', ' '))).toMatch(
      /--skip-lines 30/,
    );
    expect(await refusal(lines((t) => X[t], 30) + pairs)).toMatch(/line 1: this row has 1 cell/);
  });
});

describe('ragged rows', () => {
  const withRow = (row: string) => lines((t) => (t === 50 ? row : `${X[t]} ${Y[t]}`));

  test.each(['1.5', '1.5 2.5 3.5'])('"%s" is refused, since its cells may have shifted', async (row) => {
    expect(await refusal(withRow(row))).toMatch(/line 51: this row has \d cells?, where the others have 2/);
    expect((await read(withRow(row), { missing: 'longest' })).values).toEqual(X.slice(51));
  });

  test('a header repeated by joining two files is refused', async () => {
    expect(await refusal(`x,y\n${pairs}x,y\n${pairs}`)).toMatch(
      /line 202: "x" in column "x" is not a number/,
    );
  });

  test('one series printed five to a line', async () => {
    const smooth = Array.from({ length: 1003 }, (_, t) => +Math.sin(t / 20).toFixed(5));
    const wrap = (values: number[]) =>
      lines((t) => values.slice(5 * t, 5 * t + 5).join(' '), Math.ceil(values.length / 5));
    expect((await read(wrap(smooth.slice(0, 1000)))).codes).toEqual(['wrapped']);
    expect(await refusal(wrap(smooth))).toMatch(/--layout wrapped/);
    expect((await read(wrap(smooth), { layout: 'wrapped' })).values).toEqual(smooth);
  });

  test('a few long rows are series', async () => {
    const file = `t,${X.map((_, t) => t / 4)}\nx,${X}\ny,${Y}\n`;
    expect(await read(file)).toMatchObject({ values: X, dt: 0.25, codes: ['series-in-rows'] });
    expect(await read(file, { layout: 'rows', column: 'y' })).toMatchObject({ values: Y, codes: [] });
    expect((await read(`${X}\n${Y}\n`, { layout: 'columns', column: 3 })).values).toEqual([X[2], Y[2]]);
    expect(await refusal(X.join().replace(`,${X[20]},`, ',,'))).toMatch(/line 1, value 21: /);
  });
});

describe('the last rows', () => {
  const fixed = lines((t) => `${X[t].toExponential(6)},${Y[t].toExponential(6)}`);

  test.each(['1.5', '1.5,', '1.5,-', '1.5,2.500000e', '1.5,2.500000', '1.5,2.5'])(
    'a file cut after "%s" loses that line, with a warning',
    async (rest) => {
      expect(await read(fixed + rest, { column: 2 })).toMatchObject({ values: Y, codes: ['truncated'] });
    },
  );

  test('a footer is left out, with a warning', async () => {
    const file = `${lines((t) => `${t},${X[t]}`)}\nMean,0.25\nEnd of data\n`;
    expect(await read(file)).toMatchObject({ values: X, codes: ['footer'] });
  });

  test('a missing value at the end is no footer', async () => {
    expect(await refusal(`${lines((t) => X[t])}NaN`)).toMatch(/line 201: "NaN"/);
  });

  test('a flaw between the sampled lines is found', async () => {
    const long = signal(30_000);
    expect(await refusal(lines((t) => (t === 20_500 ? '1.5.2' : long[t]), long.length))).toMatch(
      /line 20501: "1.5.2"/,
    );
  });
});
