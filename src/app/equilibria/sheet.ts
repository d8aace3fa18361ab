import { EXAMPLES, type Example } from '../../equilibria/examples.ts';
import { TEXT_VERSION } from '../../equilibria/text/statements.ts';

/** All that a link to the page holds. */
export interface Sheet {
  readonly text: string;
  /** The name of the sweep that the curves follow; the most telling one if absent. */
  readonly along?: string;
  /** Of the concentrations; the one that suits the sweep if absent. */
  readonly scale?: 'linear' | 'logarithmic';
}

export const PAGE_ADDRESS = '#/equilibria';
/** Stands for the text in messages. */
export const TEXT_NAME = 'Reactions';

const examples = new Map<string, Example>(Object.entries(EXAMPLES));

export function sheetFromHash(hash: string): Sheet {
  const query = new URLSearchParams(hash.split('?')[1]);
  const example = examples.get(query.get('example') ?? '') ?? EXAMPLES.phosphate;
  const scale = query.get('scale');
  return {
    text: query.get('text')?.replace(/\r\n?/g, '\n') ?? example.text,
    along: query.get('along') ?? undefined,
    scale: scale === 'linear' || scale === 'logarithmic' ? scale : undefined,
  };
}

/** A link holds the whole text, even of an example, so it means the same whatever becomes of the examples. */
export function hashOfSheet({ text, along, scale }: Sheet): string {
  const versioned = /^\s*version\b/im.test(text) ? text : `version ${TEXT_VERSION}\n${text}`;
  const query = new URLSearchParams({ ...(along && { along }), ...(scale && { scale }), text: versioned });
  return `${PAGE_ADDRESS}?${query}`;
}

export function exampleNameOf(text: string): string | undefined {
  return [...examples].find(([, example]) => example.text === text)?.[0];
}

/** The example that a text began as, known by the comment that heads it. */
export function originOf(text: string): Example | undefined {
  return [...examples.values()].find((example) => text.includes(example.text.split('\n')[1]));
}
