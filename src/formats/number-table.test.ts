import { expect, it } from 'vitest';
import { readNumberTable } from './number-table.ts';

const read = (text) => readNumberTable({ name: 'data.csv', bytes: new TextEncoder().encode(text) });

it.each([
  ['commas', 'V (mL),E (mV)\n0,1200.5\n0.25,-3'],
  ['semicolons and decimal commas', 'V (mL);E (mV)\n0;1200,5\n0,25;-3'],
  ['tabs and decimal commas', 'V (mL)\tE (mV)\r\n0\t1200,5\r\n0,25\t−3\r\n'],
  ['quoted decimal commas', 'V (mL),E (mV)\n0,"1200,5"\n"0,25",-3'],
  ['aligned columns', '  V (mL)   E (mV)\n  0      1200.5\n  0.25     -3'],
  ['grouped thousands', 'V (mL);E (mV)\n0;1.200,5\n0,25;-3'],
  ['a title and a footer', 'sep=;\nRun 7, 25 °C;\n;\nV (mL);E (mV)\n0;1200.5\n\n0.25;-3\nEnd of run'],
  ['settings above the table', 'Operator,A\nRun,7\nV (mL),E (mV)\n0,1200.5\n0.25,-3'],
  ['a row of units', 'V,E\nmL,mV\n0,1200.5\n0.25,-3'],
  ['comments', '# made today\n# V (mL),E (mV)\n0,1200.5\n# stirred, 2, 3\n0.25,-3'],
])('reads %s', (_, text) => {
  const table = read(text);
  expect(table.headings).toEqual(['V (mL)', 'E (mV)']);
  expect([table.column(0), table.column(1)]).toEqual([
    [0, 0.25],
    [1200.5, -3],
  ]);
});

it('takes wavelengths as headings, and keeps rows with empty cells and notes', () => {
  const table = read('pH,430,550,note\n4,,,"two\nlines"\n5,0.2,n/a,\n6,0.3,0.4,cloudy');
  expect(table.headings).toEqual(['pH', '430', '550', 'note']);
  expect(table.column(1)).toEqual([Number.NaN, 0.2, 0.3]);
  expect(table.lines).toEqual([2, 4, 5]);
});

it.each([
  ['', /no rows/],
  ['1,2\n3,4', /line 1: .* headings/],
  ['V,E\n1,2\n3,4o\n5,6', /line 3: Expected a number in the column "E", but found "4o"/],
  ['V,E\n1,#DIV/0!\n3,4\n5,6', /line 2: Expected a number in the column "E"/],
  ['V,E\n1,2\n1,5,2,5', /line 3: .* more numbers than there are headings/],
  ['V\tE\n1\t1,234\n2\t2,345', /line 2: 1,234 .* could be 1234 or 1.234/],
  ['PK\x03\x04', /Save the sheet as CSV/],
])('refuses %j', (text, message) => {
  expect(() => read(text).column(1)).toThrow(message);
});
