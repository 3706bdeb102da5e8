import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { afterAll, describe, expect, it } from 'vitest';
import { Renderer } from '../../crawler/render/renderer.js';
import type { ResourceLoader } from '../../crawler/render/resources.js';

const renderer = new Renderer();
afterAll(() => renderer.close());

const url = 'http://journal.invalid/article';
const render = (html: string, resources?: ResourceLoader) => renderer.render({ html, url, resources });
const textOf = (html: string) =>
  html
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const reply = (type: string, body: string, more = {}) => ({
  status: 200,
  headers: { 'content-type': type },
  body: Buffer.from(body),
  ...more,
});

describe.concurrent('the snapshot', () => {
  it('marks the elements whose display is not that of their tag', async () => {
    const html = await render(`<style>
        .block { display: block } .inline { display: inline } .gone { display: none }
        .wide { display: inline-block; width: 100% } .broken::after { content: "\\A"; white-space: pre }
      </style>
      <span class="block">a</span><div class="inline">b</div><p class="gone">c</p><p data-refsift-display="none">d</p>
      <span class="wide">an entry as wide as the page</span><span class="broken">an entry that ends its line</span>
      <div style="white-space: pre-line">e\nf &lt;g&gt;</div>`);
    expect(html).toContain('<span class="block" data-refsift-display="block">');
    expect(html).toContain('<div class="inline" data-refsift-display="inline">');
    expect(html).toContain('<p class="gone" data-refsift-display="none">');
    expect(html).toContain('<p>d</p>');
    expect(html).toContain('<span class="wide" data-refsift-display="block">');
    expect(html).toContain('<span class="broken" data-refsift-display="block">');
    expect(html).toContain('e<br>f &lt;g>');
  });

  it('puts children in visual order', async () => {
    const html = await render(`
      <div style="display: flex; flex-direction: column"><p style="order: 2">2</p><p style="order: 1">1</p></div>
      <div style="display: flex; flex-direction: column-reverse"><p>4</p><p>3</p></div>
      <div style="display: grid"><p style="grid-row: 2">6</p><p style="grid-row: 1">5</p></div>
      <div><p style="position: absolute; top: 90px">8</p><p style="position: absolute; top: 10px">7</p></div>
      <div style="display: grid; grid-auto-flow: column; grid-template-rows: auto auto"><p>9</p><p>10</p><p>11</p></div>`);
    expect(textOf(html)).toBe('1 2 3 4 5 6 7 8 9 10 11');
  });

  it('holds shadow roots, frames of the same site and metadata, and no scripts', async () => {
    const html = await render(
      `<meta name="citation_title" content="A &quot;B&quot;"><script type="application/ld+json">{}</script>
      <div id="host">slotted</div><iframe src="/frame"></iframe><iframe src="http://ads.invalid/"></iframe>
      <script>host.attachShadow({ mode: 'open' }).innerHTML = '<p>shadow <slot></slot></p>'</script>`,
      async () => reply('text/html', '<p>framed</p>'),
    );
    expect(textOf(html)).toBe('{} shadow slotted framed');
    expect(html).toContain('<meta name="citation_title" content="A &quot;B&quot;">');
  });

  it('holds closed shadow roots, built or declared', async () => {
    const html = await render(`<div id="host">2</div><p><template shadowrootmode="closed">3</template></p>
      <script>host.attachShadow({ mode: 'closed' }).innerHTML = '<p>1 <slot></slot></p>'</script>`);
    expect(textOf(html)).toBe('1 2 3');
  });

  it("does not depend on the page's globals", async () => {
    const html = await render(`<div style="display: grid"><p>first</p><p id="late"></p></div><script>
      function Node() {} function Set() {} function Map() {} function Text() {} function Promise() {}
      function getComputedStyle() {} function requestAnimationFrame() {} var globalThis = null;
      Array.prototype.reverse = JSON.stringify = Function.prototype.apply = null;
      setTimeout(() => { late.textContent = 'second' }, 400);
    </script>`);
    expect(textOf(html)).toBe('first second');
  });
});

describe.concurrent('waiting', () => {
  it('follows a timer, a slow request and a lazy loader', async () => {
    const html = await render(
      `<div style="height: 9000px"></div><p id="list"></p><div style="height: 9000px"></div><script>
        const load = async () => { list.textContent = await (await fetch('/list')).text() };
        new IntersectionObserver(([entry]) => entry.isIntersecting && setTimeout(load, 700)).observe(list);
      </script>`,
      () => new Promise((resolve) => setTimeout(resolve, 500, reply('text/plain', 'arrived'))),
    );
    expect(textOf(html)).toBe('arrived');
  });

  it('stays on a page that opens dialogs and tries to leave', async () => {
    const html = await render(`<p>here</p><script>alert(1); onload = () => { location = '/elsewhere' }</script>`);
    expect(textOf(html)).toBe('here');
  });

  it('reads on after a script that redirects at once, and says where it led', async () => {
    const html = await render(`<script>location.replace('/next?a=1&b=2')</script><p>here</p>`);
    expect(textOf(html)).toBe('here');
    expect(html).toContain('content="0; url=http://journal.invalid/next?a=1&amp;b=2"');
  });
});

describe.concurrent('requests', () => {
  it('leave out images, fonts and media', async () => {
    const asked: string[] = [];
    await render(
      `<link rel="stylesheet" href="a.css"><script src="b.js"></script><img src="c.png"><video src="d.mp4"></video>
      <style>@font-face { font-family: F; src: url(e.woff) } p { font-family: F; background: url(f.png) }</style><p>x`,
      async (request) => void asked.push(new URL(request.url).pathname),
    );
    expect([...new Set(asked)].sort()).toEqual(['/a.css', '/b.js']);
  });

  it("read another site's answer only if it allows that", async () => {
    const open = { headers: { 'access-control-allow-origin': '*' } };
    const html = await render(
      `<p id="out"></p><script>
        const read = (url) => fetch(url).then((response) => response.text(), () => 'refused');
        Promise.all(['//other.invalid/open', '//other.invalid/closed', '/moved'].map(read))
          .then((texts) => { out.textContent = texts.join(' ') });
      </script>`,
      async (request) =>
        reply('text/plain', 'read', request.url.endsWith('open') ? open : { url: 'http://other.invalid/closed' }),
    );
    expect(textOf(html)).toBe('read refused refused');
  });

  it('never leave from the browser itself', async () => {
    let contacts = 0;
    const tcp = createServer((socket) => (contacts++, socket.destroy())).listen(0, '127.0.0.1');
    const udp = createSocket('udp4', () => contacts++).bind(0, '127.0.0.1');
    await Promise.all([once(tcp, 'listening'), once(udp, 'listening')]);
    const host = `127.0.0.1:${(tcp.address() as AddressInfo).port}`;
    const html = await renderer.render({
      url: `http://${host}/`,
      html: `<link rel="preconnect" href="//${host}"><link rel="prefetch" href="/next"><p id="out"></p><script>
        new WebSocket('ws://${host}');
        new EventSource('/events');
        navigator.sendBeacon('/beacon', 'x');
        new Worker(URL.createObjectURL(new Blob(['new WebSocket("ws://${host}"); fetch("http://${host}/")'])));
        const peer = new RTCPeerConnection({ iceServers: [
          { urls: 'stun:127.0.0.1:${udp.address().port}' },
          { urls: 'turn:${host}?transport=tcp', username: 'a', credential: 'b' },
        ] });
        peer.createDataChannel('x');
        peer.setLocalDescription();
        setTimeout(() => { out.textContent = 'tried' }, 800);
      </script>`,
    });
    tcp.close();
    udp.close();
    expect(textOf(html)).toBe('tried');
    expect(contacts).toBe(0);
  });
});

describe('faults', () => {
  it('ends a script that never would', async () => {
    const impatient = new Renderer({ timeoutMs: 1500 });
    await expect(impatient.render({ url, html: '<script>for (;;);</script>' })).rejects.toThrow(
      /timed out after 1.5 s/,
    );
    await impatient.close();
  });

  it('renders a page again when the browser dies under it', async () => {
    const first = await renderer.start();
    const session = await first.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const html = await render('<script src="a.js"></script><p>whole</p>', async () => {
      if (first.isConnected()) process.kill(processInfo.find(({ type }) => type === 'browser')!.id, 'SIGKILL');
      return undefined;
    });
    expect(textOf(html)).toBe('whole');
    expect(first.isConnected()).toBe(false);
  });

  it('says how to get a browser', async () => {
    await expect(new Renderer({ browser: '/no/such/chrome' }).render({ url, html: '' })).rejects.toThrow(
      /no browser at \/no\/such\/chrome: install Chrome/,
    );
  });
});
