import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { comma, lines, read, X, Y } from './support.ts';

const time = (t: number) => (t / 100).toFixed(2);
const single = lines((t) => X[t]);
const table = (delimiter: string) => lines((t) => [time(t), X[t], Y[t]].join(delimiter));
const csv = `time,volt,amp\n${table(',')}`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a table gives the same series, name and time step', () => {
  test.each<[string, string | Uint8Array]>([
    ['commas', csv],
    ['commas and spaces', csv.replaceAll(',', ', ')],
    ['semicolons', csv.replaceAll(',', ';')],
    ['tabs', csv.replaceAll(',', '\t')],
    ['pipes', csv.replaceAll(',', ' | ')],
    ['spaces', `  time volt amp\n${table('   ').replace(/^/gm, ' ')}`],
    [
      'tabs for alignment',
      `time\tvolt\tamp\n${lines((t) => `${time(t)}${'\t'.repeat(1 + (t % 2))}${X[t]}\t${Y[t]}`)}`,
    ],
    ['decimal commas and semicolons', csv.replaceAll(',', ';').replaceAll('.', ',')],
    ['decimal commas and tabs', csv.replaceAll(',', '\t').replaceAll('.', ',')],
    ['decimal commas and spaces', csv.replaceAll(',', ' ').replaceAll('.', ',')],
    ['a decimal comma in one column only', `time;volt\n${lines((t) => `${time(t)};${comma(X[t])}`)}`],
    ['quoted cells', csv.replace(/[^,\n]+/g, '"$&"')],
    ['quoted decimal commas', csv.replace(/[^,\n]+/g, (cell) => `"${comma(cell)}"`)],
    ['a byte-order mark', `\ufeff${csv}`],
    ['UTF-16 LE', utf16(`\ufeff${csv}`)],
    ['UTF-16 BE', utf16(`\ufeff${csv}`).swap16()],
    ['UTF-16 without a mark', utf16(csv)],
    ['CR LF', csv.replaceAll('\n', '\r\n')],
    ['CR', csv.replaceAll('\n', '\r')],
    ['CR CR LF', csv.replaceAll('\n', '\r\r\n')],
    ['no last line end', csv.trimEnd()],
    ['a DOS end mark', `${csv}\x1a`],
    ['padding with zeros', `${csv}${'\0'.repeat(500)}`],
    ['titles', `Run 7, 12 May 2024\n\nGain,2\nRate,100\n\n${csv}`],
    ['a long list of settings', `${lines((t) => `setting ${t},${t}`, 400)}${csv}`],
    ['a section title in brackets', `[Data]\n${csv}`],
    ['a row of units', csv.replace('\n', '\ns,mV,A\n')],
    ['a row of groups', `clock,probe,probe\n${csv}`],
    ["a logger's four header rows", `TOA5,CR1000,1,2a,b\n${csv.replace('\n', '\nTS,m/s,m/s\n,Smp,Smp\n')}`],
    ['a rule under the header', `time volt amp\n---- ---- ---\n${table(' ')}`],
    ['a header in a comment', `# made by a script\n# time volt amp\n${table(' ')}`],
    ['comments of every kind', `% a\n// b\n! c\n${csv.replace('\n0.50', '\n# note 5\n0.50')}`],
    ['comments after the values', `time volt amp\n${table(' ').replaceAll('\n', ' # 1 note\n')}`],
    ['comments after commas', `time,volt\n${lines((t) => `${time(t)},${X[t]} # note, 5`)}`],
    ['a blank row', csv.replace('\n0.50', '\n  \n0.50')],
    ['bare delimiters below the data', `${csv},,\n,,\n\n`],
    ['a delimiter at the end of each row', csv.replaceAll('\n', ',\n')],
    ["Excel's sep= line", `sep=;\n${csv.replaceAll(',', ';')}`],
    [
      'notes in some rows',
      `time,volt,note\n${lines((t) => `${time(t)},${X[t]}${t % 50 ? '' : ',"on, 5 V"'}`)}`,
    ],
    [
      'notes with line breaks',
      `time,volt,note\n${lines((t) => `${time(t)},${X[t]},${t === 9 ? '"a\nb"' : ''}`)}`,
    ],
    ['stray quotes', `time,volt,note\n${lines((t) => `${time(t)},${X[t]},"`)}`],
    ['a column of labels', `id,time,volt\n${lines((t) => `probe A,${time(t)},${X[t]}`)}`],
    ["R's row names", `"time" "volt"\n${lines((t) => `"${t + 1}" ${time(t)} ${X[t]}`)}`],
    ["pandas' index", `,time,volt\n${lines((t) => `${t},${time(t)},${X[t]}`)}`],
    ['the Unicode minus', csv.replaceAll('-', '−')],
    ['gzip', gzipSync(csv)],
    ['gzip in two members', Buffer.concat([gzipSync(csv.slice(0, 999)), gzipSync(csv.slice(999))])],
  ])('%s', async (_form, file) => {
    const { values, names, dt, codes } = await read(file);
    expect({ values, names, dt, codes }).toEqual({ values: X, names: ['volt'], dt: 0.01, codes: [] });
  });
});

describe('one series', () => {
  test.each<[string, string | Uint8Array]>([
    ['a bare column', single],
    ['a title with numbers', `200 points at 5 kHz\n${single}`],
    ['a date above it', `2024-05-12\n${single}`],
    ['double spacing', single.replaceAll('\n', '\n\n')],
    ["Fortran's D", lines((t) => X[t].toExponential(8).replace('e', 'D'))],
    ['plus signs', lines((t) => (X[t] < 0 ? X[t] : `+${X[t]}`))],
    ['no leading zero', single.replace(/^(-?)0\./gm, '$1.')],
    ['decimal commas', lines((t) => comma(X[t]))],
    ['a row with spaces', X.join(' ')],
    ['a row with commas', `${X.join(',')},\n`],
    ['a row with decimal commas', X.map(comma).join(';')],
    ['a row under a title', `Run 7\n${X.join('\t')}\n`],
    ['a row after its name', `volt,${X.join(',')}\n`],
    ['an en dash in Windows-1252', Buffer.from(single.replaceAll('-', '\x96'), 'latin1')],
  ])('%s', async (_form, file) => {
    const { values, dt, warnings } = await read(file);
    expect({ values, dt, warnings }).toEqual({ values: X, dt: null, warnings: [] });
  });

  test('a row longer than the limit on lines of tables', async () => {
    const values = Array.from({ length: 200_000 }, (_, t) => X[t % X.length]);
    expect((await read(values.join(','))).values).toEqual(values);
  });

  test('Fortran drops the E from long exponents', async () => {
    expect((await read('0.15-120\n0.25D+01\n-0.5+100\n')).values).toEqual([0.15e-120, 2.5, -0.5e100]);
  });

  test('rows far shorter than those sampled', async () => {
    const padded = lines((t) => `${X[t % 200]}${t < 60 ? ' '.repeat(300) : ''}`, 50_000);
    expect((await read(padded)).values).toEqual(Array.from({ length: 50_000 }, (_, t) => X[t % 200]));
  });
});

describe('names', () => {
  const names = async (file: string | Uint8Array) => (await read(file)).available.map(({ name }) => name);

  test('in Windows-1252', async () => {
    expect(await names(Buffer.from(`t;\xb5V \x80\n${lines((t) => `${t};${X[t]}`)}`, 'latin1'))).toEqual([
      't',
      'µV €',
    ]);
  });

  test('with spaces, in a file split by spaces', async () => {
    const rows = lines((t) => `${time(t)} ${X[t]}`);
    expect(await names(`Time (s) Voltage [V]\n${rows}`)).toEqual(['Time (s)', 'Voltage [V]']);
    expect(await names(`run time   probe voltage\n${rows}`)).toEqual(['run time', 'probe voltage']);
    expect(await names(`Probe voltage\nmV\n${single}`)).toEqual(['Probe voltage']);
  });

  test('a tab that indents every line makes no column', async () => {
    expect(await names(lines((t) => `\t${X[t]}\t${Y[t]}`))).toEqual(['column 1', 'column 2']);
  });

  test('with delimiters, quotes, hashes and line breaks', async () => {
    const header = 'Sample #,"a, ""b""","two\nlines"\n';
    expect(await names(header + table(','))).toEqual(['Sample #', 'a, "b"', 'two lines']);
  });
});

describe('thousands', () => {
  const large = X.map((value) => +(value * 100).toFixed(2));
  const local = (locale: string, t: number) => large[t].toLocaleString(locale);
  test.each([
    ['1,234.5 in quotes', lines((t) => `${t},"${local('en-US', t)}"`)],
    ['1,234.5 between tabs', lines((t) => `${t}\t${local('en-US', t)}`)],
    ['1,234.5 alone', lines((t) => local('en-US', t))],
    ['1.234,5', lines((t) => `${t};${local('de-DE', t)}`)],
    ['1 234,5', lines((t) => `${t};${local('fr-FR', t)}`)],
    ["1'234.5", lines((t) => `${t};${local('de-CH', t)}`)],
  ])('%s', async (_form, file) => {
    expect((await read(file)).values).toEqual(large);
  });
});
