import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { csvRow } from './csv.ts';

describe('csvRow', () => {
  it('writes numbers plainly, and leaves absent ones empty', () => {
    expect(csvRow([-5, 0.1 + 0.2, 1e-9, 2 ** 50, undefined, Number.NaN])).toBe('-5,0.3,1e-9,1125899906842624,,\n');
  });

  it('keeps names that look like formulas as text', () => {
    expect(csvRow(['=1+1', '+A', '-C', '@x', ' =2', 'a=b'])).toBe("'=1+1,'+A,'-C,'@x,' =2,a=b\n");
  });

  it('quotes so that another parser gets the text back', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,";\n\r é') }).map((rest) => `x${rest}`);
    const property = fc.property(fc.array(text, { minLength: 1 }), (cells) => {
      expect(Papa.parse(csvRow(cells), { delimiter: ',', newline: '\n' }).data[0]).toEqual(cells);
    });
    fc.assert(property);
  });
});
