import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { createState } from '../model/state.ts';
import { readCheckpoint, writeCheckpoint } from './checkpoint.ts';
import { filesExperiment, presetExperiment, readExperiment, storeExperiment } from './experiment.ts';
import { experimentFromFiles } from './from-files.ts';
import { experimentFromQuery, experimentToQuery } from './link.ts';
import { checkSettings, DEFAULT_SETTINGS, PARAMETERS } from './settings.ts';

function valuesOf(parameter) {
  if (parameter.kind === 'choice') return fc.constantFrom(...Object.keys(parameter.choices));
  if (parameter.kind !== 'number') return parameter.kind === 'text' ? fc.string() : fc.boolean();
  const [min, max] = parameter.range;
  const numbers = parameter.integer ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true }).map((x) => x + 0);
  return parameter.default === null ? fc.option(numbers) : numbers;
}

const anySettings = fc.record(
  Object.fromEntries(Object.entries(PARAMETERS).map(([name, parameter]) => [name, valuesOf(parameter)])),
  { requiredKeys: [] },
);
const anyFiles = fc.array(fc.record({ name: fc.string(), bytes: fc.uint8Array() }));

describe('round trips', () => {
  it('through a link', () => {
    fc.assert(
      fc.property(anySettings, (settings) => {
        const experiment = presetExperiment('water', settings);
        expect(experimentFromQuery(new URLSearchParams(String(experimentToQuery(experiment))))).toEqual(experiment);
      }),
    );
  });

  it('through JSON, files included', () => {
    fc.assert(
      fc.property(anyFiles, anySettings, (files, settings) => {
        const experiment = filesExperiment(files, settings);
        expect(readExperiment(JSON.parse(JSON.stringify(storeExperiment(experiment))))).toEqual(experiment);
      }),
    );
  });

  it('through a checkpoint, to the last bit', () => {
    const state = {
      ...createState([0.1, 1 / 3, -7], Float64Array.of(2, 0, 0, 0.3, 2, 0, 0, 0, 2), [1e-300, 2, 3]),
      step: 17,
      time: 0.1 + 0.2,
    };
    const checkpoint = {
      experiment: presetExperiment('argon', { seed: 4 }),
      snapshot: { state, extras: { heat: Float64Array.of(Math.PI) } },
    };
    const bytes = writeCheckpoint(checkpoint);
    expect(experimentFromFiles([{ name: 'renamed', bytes }])).toEqual(checkpoint);
    expect(() => readCheckpoint(bytes.subarray(0, bytes.length - 40), 'cut.holonome')).toThrow(
      /cut.holonome: .*cut short/,
    );
  });
});

it('accepts its own defaults', () => expect(checkSettings(DEFAULT_SETTINGS)).toEqual(DEFAULT_SETTINGS));

it.each([
  ['v=1&preset=water&timestep=-2', /"timestep" must be a number from 0.001 to 1000 fs, not -2/],
  ['v=1&preset=water&thermostat=magic', /must be one of none, langevin/],
  ['v=1&preset=water&tempreature=300', /"tempreature" is not known/],
  ['v=2&preset=water', /needs a newer Holonome/],
  ['v=1', /cut short/],
  [`v=1&preset=water&restrain=${'x'.repeat(9000)}`, /longer than the limit/],
])('refuses a bad link (%#)', (query, message) =>
  expect(() => experimentFromQuery(new URLSearchParams(query))).toThrow(message),
);

it.each([
  ['{\n"format": "holonome-experiment",\n"version" 1}', /e.json, line 3: This is not valid JSON/],
  ['{"format": "holonome-experiment", "version": 1}', /"system" is missing or wrong/],
  ['[]', /not a Holonome experiment/],
])('refuses a bad experiment file (%#)', (text, message) => {
  expect(() => experimentFromFiles([{ name: 'e.json', bytes: strToU8(text) }])).toThrow(message);
});
