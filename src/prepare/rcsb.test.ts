import { afterEach, describe, expect, it, vi } from 'vitest';
import { InputError } from '../model/errors.ts';
import { fetchPdbEntry } from './rcsb.ts';

const answerWith = (answer) => {
  const fetch = vi.fn(answer);
  vi.stubGlobal('fetch', fetch);
  return fetch;
};

describe('fetchPdbEntry', () => {
  afterEach(() => vi.unstubAllGlobals());

  it('asks the archive for the mmCIF file of a code, however it is typed', async () => {
    const fetch = answerWith(async () => new Response('data_1UBQ'));
    const file = await fetchPdbEntry(' 1ubq ');
    expect(fetch.mock.calls[0][0]).toBe('https://files.rcsb.org/download/1UBQ.cif');
    expect([file.name, new TextDecoder().decode(file.bytes)]).toEqual(['1UBQ.cif', 'data_1UBQ']);
  });

  it.each(['', 'ubiquitin', '1ub', '1ubq.pdb', '1u/q'])('asks for nothing when given "%s"', async (code) => {
    const fetch = answerWith(async () => new Response(''));
    await expect(fetchPdbEntry(code)).rejects.toThrow(/not a PDB code/);
    expect(fetch).not.toHaveBeenCalled();
  });

  it.each([
    [async () => new Response('', { status: 404 }), /has no entry 9ZZZ/],
    [async () => new Response('', { status: 503 }), /status 503/],
    [() => Promise.reject(new TypeError('fetch failed')), /Check that you are online/],
  ])('says what went wrong (%#)', async (answer, message) => {
    answerWith(answer);
    const error = await fetchPdbEntry('9zzz').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it('does not take a cancellation for a lost connection', async () => {
    answerWith(() => Promise.reject(new DOMException('', 'AbortError')));
    await expect(fetchPdbEntry('1UBQ', { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  });
});
