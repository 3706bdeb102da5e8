/** HTTPS, directly and through each kind of proxy. It runs the command, since Node takes a new authority only at its start. */
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { packageFile } from '../../src/package-file.js';
import { refsift } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const SAMPLE = readFileSync(packageFile('fixtures/sample-article.html'));
const NEW_CERTIFICATE = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test
  -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem`.split(/\s+/);

async function portOf(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

async function startSecureSite() {
  const cwd = folderWith();
  execFileSync('openssl', NEW_CERTIFICATE, { cwd, stdio: 'ignore' });
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(cwd, name)));
  const port = await portOf(createHttpsServer({ key, cert }, (_, response) => response.end(SAMPLE)));
  const extract = (isTrusted: boolean, ...args: string[]) =>
    refsift(['extract', `https://127.0.0.1:${port}/`, ...args], {
      env: { no_proxy: '127.0.0.1', NODE_EXTRA_CA_CERTS: isTrusted ? join(cwd, 'cert.pem') : '' },
    });
  return { port, extract };
}

function tunnel(client: Socket, port: number) {
  const site = connect(port, '127.0.0.1').on('error', () => client.destroy());
  client
    .on('error', () => site.destroy())
    .pipe(site)
    .pipe(client);
}

describe.skipIf(spawnSync('openssl', ['version']).error)('a site on HTTPS', () => {
  it('is read only if its certificate is trusted', async () => {
    const { extract } = await startSecureSite();
    expect((await extract(true)).records()[0].references).toHaveLength(6);
    const refused = await extract(false);
    expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('the secure connection failed')]);
  });

  it('is reached through an HTTP proxy, which gets its own login and none of the cookies', async () => {
    const { port, extract } = await startSecureSite();
    const asked: unknown[] = [];
    const proxy = createHttpServer().on('connect', ({ url, headers }, client: Socket) => {
      asked.push([url, headers['proxy-authorization'], headers.cookie]);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      tunnel(client, port);
    });
    const result = await extract(true, '--proxy', `http://u:p@127.0.0.1:${await portOf(proxy)}`, '--cookie', 'a=b');
    expect(result.records()[0].references).toHaveLength(6);
    expect(asked).toEqual([[`127.0.0.1:${port}`, `Basic ${btoa('u:p')}`, undefined]]);
  });

  it('is reached through a SOCKS5 proxy', async () => {
    const { port, extract } = await startSecureSite();
    const asked: number[] = [];
    // RFC 1928: a greeting, answered with "no login"; then a request that ends in the port, answered with "granted".
    const proxy = createServer(async (client) => {
      await once(client, 'data');
      client.write(Buffer.of(5, 0));
      const [request] = await once(client, 'data');
      asked.push(request.readUInt16BE(request.length - 2));
      client.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
      tunnel(client, port);
    });
    const result = await extract(true, '--proxy', `socks5://127.0.0.1:${await portOf(proxy)}`);
    expect(result.records()[0].references).toHaveLength(6);
    expect(asked).toEqual([port]);
  });
});
