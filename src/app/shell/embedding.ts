/** `?embed` before the # shows the experiment alone, and `?embed=lesson` keeps a lesson's text beside it. */
export type Embedding = 'experiment' | 'lesson';

const asked = new URLSearchParams(location.search).get('embed');

/** Undefined outside a course page. */
export const EMBEDDING: Embedding | undefined =
  asked === null ? undefined : asked === 'lesson' ? 'lesson' : 'experiment';

/** The whole address of `hash`, for the full app or for a frame. */
export function addressOf(hash: string, embedding?: Embedding): string {
  const search = embedding ? { experiment: '?embed', lesson: '?embed=lesson' }[embedding] : '';
  return location.origin + location.pathname + search + hash;
}

/** HTML to paste into a course page. */
export function embedCode(hash: string, title: string, embedding: Embedding): string {
  const attributes = {
    src: addressOf(hash, embedding),
    title,
    width: '100%',
    height: '640',
    loading: 'lazy',
    style: 'border: 1px solid #8884; border-radius: 12px',
  };
  const written = Object.entries(attributes).map(
    ([name, value]) => `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`,
  );
  return `<iframe ${written.join(' ')}></iframe>`;
}
