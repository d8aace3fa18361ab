import { Marked, type TokenizerAndRendererExtension } from 'marked';
import temml from 'temml';

function texBetween(name: string, pattern: RegExp, displayMode: boolean): TokenizerAndRendererExtension {
  return {
    name,
    level: 'inline',
    start: (source) => (source.includes('$') ? source.indexOf('$') : undefined),
    tokenizer(source) {
      const match = pattern.exec(source);
      return match ? { type: name, raw: match[0], tex: match[1] } : undefined;
    },
    renderer: ({ tex }) => temml.renderToString(tex, { displayMode }),
  };
}

const marked = new Marked({
  extensions: [texBetween('equation', /^\$\$([^$]+)\$\$/, true), texBetween('symbols', /^\$([^$]+)\$/, false)],
});

/** Markdown with TeX as HTML with MathML. Only for the project's own text: nothing is sanitised. */
export function renderMarkdown(text: string): string {
  return marked.parse(text, { async: false });
}
