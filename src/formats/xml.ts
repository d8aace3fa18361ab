import { SaxesParser } from 'saxes';
import { InputError, type Place } from '../model/errors.ts';
import { LIMITS } from '../model/limits.ts';
import type { InputFile } from './input-file.ts';
import { decodeText, parseInteger, parseNumber } from './text.ts';

/** An element is its own Place, so `new InputError(message, element)` names its file and line. */
export interface XmlElement extends Place {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** The text directly inside, trimmed. */
  readonly text: string;
  readonly line: number;
}

interface OpenElement extends XmlElement {
  readonly children: XmlElement[];
  text: string;
}

/** The root element. Entities that a document declares for itself are never expanded or fetched. */
export function readXml(input: InputFile): XmlElement {
  const file = input.name;
  const text = decodeText(input);
  // A declaration must come first, but files that were pasted into an editor often start with a blank line.
  const body = text.trimStart();
  const linesSkipped = text.slice(0, text.length - body.length).split('\n').length - 1;
  const parser = new SaxesParser();
  const document: OpenElement = { name: '', attributes: {}, children: [], text: '', file, line: 1 };
  const open = [document];
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    throw new InputError(`The XML is damaged or cut short (${cause}).`, { file, line: parser.line + linesSkipped });
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element: OpenElement = { name, attributes, children: [], text: '', file, line: parser.line + linesSkipped };
    if (open.length > LIMITS.xmlDepth) {
      throw new InputError(`Elements are nested deeper than the limit of ${LIMITS.xmlDepth}.`, element);
    }
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('text', (content) => {
    open[open.length - 1].text += content.trim();
  });
  parser.on('closetag', () => open.pop());
  parser.write(body).close();
  return document.children[0];
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

export function childNamed(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

export function requiredChild(element: XmlElement, name: string): XmlElement {
  const child = childNamed(element, name);
  if (!child) throw new InputError(`<${element.name}> has no <${name}>.`, element);
  return child;
}

export function textAttribute(element: XmlElement, name: string): string {
  const value = element.attributes[name];
  if (value === undefined) throw new InputError(`<${element.name}> has no attribute "${name}".`, element);
  return value;
}

/** Without a `fallback` the attribute must be there. */
export function numberAttribute(element: XmlElement, name: string, fallback?: number): number {
  if (fallback !== undefined && element.attributes[name] === undefined) return fallback;
  return parseNumber(textAttribute(element, name), `"${name}"`, element);
}

export function integerAttribute(element: XmlElement, name: string): number {
  return parseInteger(textAttribute(element, name), `"${name}"`, element);
}
