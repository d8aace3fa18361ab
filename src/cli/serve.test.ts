import { mkdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../testing/cli.ts';
import { serveFolder } from './serve.ts';

it("serves the app's own files on loopback, isolated, and nothing else", async () => {
  const at = scratchFolder();
  mkdirSync(at('app', 'assets'), { recursive: true });
  for (const file of ['app/index.html', 'app/assets/main.js', 'private.txt']) writeFileSync(at(file), file);
  const server = await serveFolder(at('app'), 0);
  onTestFinished(() => server.close());
  const { address, port } = server.address();
  const request = (path) =>
    new Promise((resolve) => get({ host: address, port, path }, (response) => resolve(response.resume())));

  expect(address).toBe('127.0.0.1');
  expect((await request('/?x=1')).headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cross-origin-embedder-policy': 'require-corp',
    'content-security-policy': expect.stringMatching(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/),
    'cache-control': 'no-cache',
  });
  expect((await request('/assets/main.js')).headers['content-encoding']).toBeUndefined();
  const compressed = await fetch(`http://${address}:${port}/assets/main.js`);
  expect(compressed.headers.get('content-encoding')).toBe('gzip');
  expect(await compressed.text()).toBe('app/assets/main.js');
  for (const path of ['/../private.txt', '/%2e%2e/private.txt', '/assets', '/%'])
    expect((await request(path)).statusCode).toBe(404);
  await expect(serveFolder(at('app'), port)).rejects.toThrow(/in use/);
});
