import { Marked, type TokenizerAndRendererExtension } from 'marked';
import temml from 'temml';

function texBetween(name: string, pattern: RegExp, render: (tex: string) => string): TokenizerAndRendererExtension {
  return {
    name,
    level: 'inline',
    start: (source) => (source.includes('$') ? source.indexOf('$') : undefined),
    tokenizer(source) {
      const match = pattern.exec(source);
      return match ? { type: name, raw: match[0], tex: match[1] } : undefined;
    },
    renderer: ({ tex }) => render(tex),
  };
}

/** Equations parted by \qquad go one below the other in a narrow column. One that is still too wide scrolls. */
function displayed(tex: string): string {
  const equations = tex.includes('\\begin') ? [tex] : tex.split('\\qquad');
  const typeset = equations.map((equation) => temml.renderToString(equation, { displayMode: true }));
  return `<span class="equations" tabindex="0">${typeset.join('')}</span>`;
}

const marked = new Marked({
  extensions: [
    texBetween('equation', /^\$\$([^$]+)\$\$/, displayed),
    texBetween('symbols', /^\$([^$]+)\$/, (tex) => temml.renderToString(tex)),
  ],
});

/** Markdown with TeX as HTML with MathML. Only for the project's own text: nothing is sanitised. */
export function renderMarkdown(text: string): string {
  // Within an equation, a line that starts with a sign goes on with a sum. Markdown would take it for a list.
  const joined = text.replace(/\$\$[^$]+\$\$/g, (equation) => equation.replace(/\n(?=[+-] )/g, ' \\qquad '));
  return marked.parse(joined, { async: false });
}
