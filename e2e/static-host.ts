import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { APP_FOLDER } from './browser.ts';

const SUB_PATH = '/~teacher/holonome/';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** The built app under a sub-path, with no header but the type of each file. */
export class StaticHost {
  /** By their paths from `address`. */
  files = new Map<string, Buffer | string>();
  isReachable = true;
  /** Every answer waits for this. */
  hold: (path: string) => Promise<unknown> | undefined = () => undefined;
  private readonly server = createServer((request, response) => this.respond(request, response));

  static async start(): Promise<StaticHost> {
    const host = new StaticHost();
    for (const name of readdirSync(APP_FOLDER, { recursive: true, encoding: 'utf8' })) {
      const path = join(APP_FOLDER, name);
      if (statSync(path).isFile()) host.files.set(name.split(sep).join('/'), readFileSync(path));
    }
    await once(host.server.listen(0, '127.0.0.1'), 'listening');
    return host;
  }

  get address(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${SUB_PATH}`;
  }

  /** As after a new build: every script has another name, ending in .next.js, and the old ones are gone. */
  publishNextRelease(): void {
    const rename = (text: string): string => text.replace(/(-[\w-]{8})\.js\b/g, '$1.next.js');
    const rewrite = (content: Buffer | string): string =>
      rename(String(content)).replace(/\bid:(["`])[\da-f]{16}\1/, 'id:"next"');
    this.files = new Map(
      [...this.files].map(([name, content]) => [rename(name), /\.(js|html)$/.test(name) ? rewrite(content) : content]),
    );
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async respond({ url = '', socket }: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = url.split('?')[0].replace(SUB_PATH, '') || 'index.html';
    await this.hold(path);
    const content = this.files.get(path);
    if (!this.isReachable) socket.destroy();
    else if (content === undefined) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(content);
  }
}
