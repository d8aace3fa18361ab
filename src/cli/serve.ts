import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Command } from 'commander';
import { SITE_HEADERS } from '../app/platform/site-headers.ts';
import { InputError } from '../model/errors.ts';
import { wholeNumber } from './options.ts';
import { remark } from './terminal.ts';

const USUAL_PORT = 4747;

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.jpg': 'image/jpeg',
  '.woff2': 'font/woff2',
};

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('Serve the app on this computer and print its address.')
    .option(
      '--port <number>',
      `The port; 0 takes any free one. Default: the first free one from ${USUAL_PORT}.`,
      wholeNumber(0, 65535),
    )
    .allowExcessArguments()
    .action(async ({ port }: { port?: number }, command: Command) => {
      if (command.args.length > 0)
        throw new InputError(`There is no command "${command.args[0]}". See holonome --help.`);
      const server = await serveFolder(fileURLToPath(new URL('../app', import.meta.url)), port);
      const taken = (server.address() as AddressInfo).port;
      if (port === undefined && taken !== USUAL_PORT)
        remark([
          `Port ${USUAL_PORT} is in use. A browser keeps saved runs by port, so those from there are not listed here.`,
        ]);
      console.log(`Holonome is at http://127.0.0.1:${taken}/`);
    });
}

/** Serves the files of `folder` on loopback. Requests are looked up among those files, never turned into paths. */
export async function serveFolder(folder: string, port?: number): Promise<Server> {
  if (!existsSync(join(folder, 'index.html'))) throw new InputError('The app has not been built. Run "npm run build".');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const files = new Map(
    names.map((name) => [`/${name.split(sep).map(encodeURIComponent).join('/')}`, readFileSync(join(folder, name))]),
  );
  const server = createServer((request, response) => respond(files, request, response));
  // The same port as last time finds the same saved runs, so the next in turn is tried and not a random one.
  for (let next = port ?? USUAL_PORT; ; next++) {
    try {
      await once(server.listen(next, '127.0.0.1'), 'listening');
      return server;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
      if (port !== undefined) throw new InputError(`Port ${port} is in use. Choose another with --port.`);
    }
  }
}

function respond(files: ReadonlyMap<string, Buffer>, request: IncomingMessage, response: ServerResponse): void {
  const path = (request.url ?? '/').split('?')[0].replace(/^\/$/, '/index.html');
  const content = files.get(path);
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  } else if (content) {
    const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    const compresses = type.startsWith('text/') && /\bgzip\b/.test(String(request.headers['accept-encoding']));
    const body = compresses ? gzipped(content) : content;
    response.writeHead(200, {
      ...SITE_HEADERS,
      ...(compresses && { 'Content-Encoding': 'gzip' }),
      'Content-Type': type,
      'Content-Length': body.length,
      // The name of an asset holds a hash of its content.
      'Cache-Control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      Vary: 'Accept-Encoding',
    });
    response.end(body);
  } else {
    response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
  }
}

const gzippedFiles = new WeakMap<Buffer, Buffer>();

/** Worth it where the port is forwarded from another machine. */
function gzipped(content: Buffer): Buffer {
  const packed = gzippedFiles.get(content) ?? gzipSync(content);
  gzippedFiles.set(content, packed);
  return packed;
}
