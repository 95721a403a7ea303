import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { InputError } from '../data/errors';
import { printJson } from './print';

const LOOPBACK = '127.0.0.1';
/** The browser keeps autosaves by address, so the same port is tried first every time. */
const USUAL_PORT = 7285;
const PORTS_TO_TRY = 20;

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Requests are looked up in this list and never turned into a path, so nothing outside the build can be reached. */
function listSite(folder: string): Map<string, string> {
  if (!existsSync(join(folder, 'index.html'))) throw new InputError('The page has not been built. Run npm run build.');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  const site = new Map(files.map((name) => [`/${name.replaceAll(sep, '/')}`, join(folder, name)]));
  return site.set('/', join(folder, 'index.html'));
}

function siteServer(folder: string): Server {
  const site = listSite(folder);
  return createServer((request, response) => {
    const file = site.get((request.url ?? '').split('?')[0]);
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    if (!file || !existsSync(file)) return response.writeHead(404).end('Not found');
    response.writeHead(200, {
      'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    });
    response.end(readFileSync(file));
  });
}

function listen(server: Server, port: number): Promise<NodeJS.ErrnoException | null> {
  return new Promise((resolve) => server.once('error', resolve).listen(port, LOOPBACK, () => resolve(null)));
}

function openBrowser(address: string): void {
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  // Without a desktop there is nothing to open, and the printed address is enough.
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export async function serve(folder: string, options: { port?: number; open: boolean; json?: boolean }): Promise<void> {
  const ports =
    options.port === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, i) => USUAL_PORT + i) : [options.port];
  let failure: NodeJS.ErrnoException | null = null;
  for (const port of ports) {
    const server = siteServer(folder);
    failure = await listen(server, port);
    if (failure) continue;
    const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    if (options.json) printJson({ url });
    else process.stdout.write(`Tauscope is at ${url} (Ctrl+C stops it)\n`);
    if (options.open) openBrowser(url);
    return;
  }
  const cause = failure?.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${failure?.code})`;
  throw new InputError(`Port ${ports[0]} ${cause}. Choose another with --port.`);
}
