import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rectangularBox } from '../../model/box.ts';
import { selectAtoms } from '../../model/selection.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { readingOf } from './measurement.ts';
import { selectAround, selectionText } from './rigid-selection.ts';
import { createTouchStore } from './touch-store.ts';

test('measurements follow the usual conventions, also across the walls of a box', () => {
  const positions = Float32Array.of(0.1, 0, 0, 3, 0, 0, 0, -3, 0.2, 0, 0.1, 0.2);
  const measured = (...atoms) => readingOf(atoms, { step: 0, time: 0, positions, box: rectangularBox(3) }).value;
  expect(measured(0, 1)).toBeCloseTo(0.1, 6);
  expect(measured(0, 1, 2)).toBeCloseTo(90, 4);
  expect(measured(0, 1, 2, 3)).toBeCloseTo(90, 4);
});

test('the text of a selection picks exactly its atoms', async () => {
  const { topology } = (await buildPreset('alanine-dipeptide')).system;
  const property = fc.property(fc.subarray([...topology.elements.keys()], { minLength: 1 }), (atoms) => {
    expect([...selectAtoms(topology, selectionText(topology, atoms))]).toEqual(atoms);
  });
  fc.assert(property, { seed: 1 });

  const touch = createTouchStore('residue');
  const selectionAfter = (atom, toggles) => {
    selectAround(touch, topology, atom, toggles);
    return touch.getState().selection;
  };
  expect([selectionAfter(0, true), selectionAfter(8, true), selectionAfter(1, false), selectionAfter(1, true)]).toEqual(
    ['resid 1', 'resid 1-2', 'resid 1-2', 'resid 2'],
  );
});
