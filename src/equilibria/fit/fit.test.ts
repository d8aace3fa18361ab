import { describe, expect, it } from 'vitest';
import { readNumberTable } from '../../formats/number-table.ts';
import { decodeText } from '../../formats/text.ts';
import { RandomSequence } from '../../math/random.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';
import { EXAMPLES } from '../examples.ts';
import { parseReactions } from '../text/read.ts';
import { type Fit, fitConstants } from './fit.ts';
import { readMeasurements } from './measurements.ts';

async function fitTo(text, data) {
  const { chemistry } = parseReactions(text, 'reactions.txt');
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  return fitConstants(chemistry, readMeasurements(readNumberTable({ name: 'data.csv', bytes }), chemistry));
}

const constantsOf = ({ constants }) => constants.map(({ value }) => value);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const { glycine, indicator } = EXAMPLES;
const titration = decodeText(glycine.data.simulate(1));

describe('a 1:1 complex, whose absorbance is known in closed form', () => {
  const text = 'M + L = ML  log K = 2.5 fit\ntotal M = 0.1 mM\nabsorbs ML';
  const fitWithNoise = (noise) => {
    const rows = Array.from({ length: 16 }, (_, n) => {
      const sum = 1e-4 + n * 5e-5 + 1e-4;
      return `${n * 0.05},${(5000 * (sum - Math.sqrt(sum ** 2 - 4e-4 * n * 5e-5))) / 2 + noise()}`;
    });
    return fitTo(text, ['[L] (mM),A', ...rows].join('\n'));
  };

  it('gives back its constant and absorptivity', async () => {
    const { constants, coefficients } = await fitWithNoise(() => 0);
    expect([constants[0].value, coefficients[0].value / 5000]).toEqual(near([4, 1], 6));
  });

  it('has standard errors that equal the scatter of repeated experiments', async () => {
    const random = new RandomSequence(1);
    const fits: Fit[] = [];
    for (let n = 0; n < 100; n++) fits.push(await fitWithNoise(() => 0.003 * random.gaussian()));
    for (const estimates of [fits.map((one) => one.constants[0]), fits.map((one) => one.coefficients[0])]) {
      const ratio =
        standardDeviation(estimates.map(({ value }) => value)) / mean(estimates.map((one) => one.standardError));
      // Three times the uncertainty of a standard deviation from 100 values.
      expect(Math.abs(ratio - 1)).toBeLessThan(0.21);
    }
  });
});

it('fits pH readings against the closed form of a titration', async () => {
  const rows = [3.5, 4, 4.5, 5, 5.5, 6].map((pH) => {
    const [h, excess] = [10 ** -pH, 10 ** -pH - 10 ** (pH - 14)];
    return `${(50 * (0.01 / (1 + h / 10 ** -4.76) - excess)) / (0.1 + excess)}\t${pH}`;
  });
  const text = 'H2O = H+ + OH- pKw = 14\nHA = H+ + A- pKa = 3 fit\ntotal HA = 0.01\nsample 50\ntitrant OH- = 0.1';
  expect(constantsOf(await fitTo(text, ['Volume / mL\tpH', ...rows].join('\n')))).toEqual(near([-4.76], 6));
});

it('finds the same constants from first guesses that are three decades off, and the slope too', async () => {
  const far = glycine.text.replace('= 9 fit', '= 7 fit').replace('= 3 fit', '= 5 fit');
  expect(constantsOf(await fitTo(far, titration))).toEqual(near(constantsOf(await fitTo(glycine.text, titration)), 5));
  const [, slope] = (await fitTo(`${glycine.text}slope fit`, titration)).coefficients;
  expect(Math.abs(slope.value - 59.159)).toBeLessThan(3 * slope.standardError);
});

it('fits to the same constants however the table was saved', async () => {
  const expected = constantsOf(await fitTo(glycine.text, titration));
  const continental = titration.replaceAll(',', ';').replaceAll('.', ',');
  const titled = `Glycin bei 25 °C;\n\n${continental}`.replaceAll('\n', '\r\n');
  const forms = [
    continental,
    titled,
    Buffer.from(titled, 'latin1'),
    Buffer.from(`\ufeff${titration.replaceAll(',', '\t')}`, 'utf16le'),
  ];
  for (const form of forms) expect(constantsOf(await fitTo(glycine.text, form))).toEqual(expected);
});

it('warns when the residuals show that the model is wrong', async () => {
  const { warnings } = await fitTo(glycine.text.replace('HGly = 10 mM', 'HGly = 9 mM'), titration);
  expect(warnings.join()).toMatch(/residuals follow a curve/);
  expect((await fitTo(glycine.text, titration)).warnings).toEqual([]);
});

it.each([
  [glycine.text.replaceAll(' fit', ''), titration, /No constant is marked/],
  [glycine.text.replace('electrode H+', ''), titration, /electrode H\+/],
  [`${glycine.text}X + Y = XY  log K = 2 fit`, titration, /line 17: The data do not determine the constant of X/],
  [glycine.text, 'V,E\n0,270\n1,260\n2,250', /3 readings are too few for 3 unknowns/],
  [glycine.text, 'time,E\n0,270\n1,260', /data.csv, line 1: No column says what was varied/],
  [glycine.text, 'V,E\n0,270\n,260\n2,250', /line 3: "V" is empty/],
  [glycine.text, 'total Q,E\n0,270\n1,260', /"total Q" names no species/],
  [indicator.text, 'pH,A\n7,0.1\n7,0.2\n7,0.1\n7,0.3', /do not determine the ε of In⁻/],
])('says what stands in the way of a fit: %#', async (text, data, message) => {
  await expect(fitTo(text, data)).rejects.toThrow(message);
});
