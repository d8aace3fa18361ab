import { expect, test } from 'vitest';
import { textFile } from '../testing/input-files.ts';
import { numberAttribute, readXml } from './xml.ts';

const read = (text: string) => readXml(textFile('a.xml', text));

test('elements know their attributes, text and line', () => {
  const root = read('\n<?xml version="1.0"?>\n<A>\n<!-- note -->\n<B x=".5"> a &amp; b </B></A>');
  expect(root.children).toMatchObject([{ name: 'B', text: 'a & b', line: 5 }]);
  expect(numberAttribute(root.children[0], 'x')).toBe(0.5);
  expect(() => numberAttribute(root.children[0], 'y')).toThrow('a.xml, line 5: <B> has no attribute "y".');
});

test.each([
  ['<A>\n<B>\n</A>', /line 3: The XML is damaged/],
  ['<A>\n<B/>', /line 2: The XML is damaged or cut short/],
  ['', /line 1: The XML is damaged/],
  ['<!DOCTYPE A [<!ENTITY e "ha">]>\n<A>&e;</A>', /line 2: .*undefined entity/],
  ['<A>'.repeat(1000), /nested deeper than the limit/],
])('bad XML is refused with its line (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
