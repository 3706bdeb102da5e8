import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseRobots } from '../../../crawler/robots/rules.js';
import { wildcard } from '../../../crawler/discover/wildcard.js';

const ALL = 'User-agent: *\n';

it.each([
  ['a prefix', `${ALL}Disallow: /a`, '/ab /a/b', '/b /A'],
  ['the longest match', `${ALL}Disallow: /a\nAllow: /a/b\nDisallow: /a/b/c`, '/a /a/b/c', '/a/b'],
  ['Allow in a tie', `${ALL}Disallow: /a\nAllow: /a\nDisallow: /b`, '/b', '/a'],
  ['wildcards', `${ALL}Disallow: /*.gif$\nDisallow: /*?print`, '/a/b.gif /a?print=1', '/a.gif?x /print'],
  ['our own group over *', `${ALL}Disallow: /\n\nUser-agent: RefSift/2\nDisallow: /a`, '/a', '/b'],
  ['no other name', `User-agent: refsifter\nUser-agent: ref\nDisallow: /\n${ALL}Disallow: /a`, '/a', '/b'],
  ['merged groups', `${ALL}Disallow: /a\nUser-agent: x\nDisallow: /b\n${ALL}Disallow: /c`, '/a /c', '/b'],
  ['an empty last group', `${ALL}Disallow: /\nUser-agent: refsift`, '', '/a'],
  ['an empty rule', `User-agent: refsift\nDisallow:\n${ALL}Disallow: /`, '', '/a'],
  ['other lines among agents', 'User-agent: refsift\nSitemap: /s\n\nUser-agent: x\nDisallow: /a', '/a', '/b'],
  ['no rule before a group', `Disallow: /a\n${ALL}Disallow: /b`, '/b', '/a'],
  ['escapes', `${ALL}Disallow: /ツ\nDisallow: /%62az\nDisallow: /a%2fb`, '/%e3%83%84 /baz /b%61z /a%2Fb', '/a/b'],
  ['escaped special characters', `${ALL}Disallow: /a%2A\nDisallow: /b%24\nDisallow: /c$d`, '/a* /b$ /c$d', '/ax /b'],
  ['BOM, CR, case and comments', '\uFEFFUSER-AGENT : * # all\rdisallow:/a # no\r\n', '/a', '/b'],
  ['robots.txt itself', `${ALL}Disallow: /`, '/', '/robots.txt'],
])('obeys %s', (_, text, closed, open) => {
  const paths = `${closed} ${open}`.trim().split(' ');
  expect(paths.filter(parseRobots(text).allows).join(' ')).toBe(open);
});

it('reads the sitemaps, and only our own Crawl-delay', () => {
  const robots = parseRobots(`Sitemap: http://a/s.xml\n${ALL}Crawl-delay: 0.5\nUser-agent: x\nCrawl-delay: 90`);
  expect(robots).toMatchObject({ crawlDelayMs: 500, sitemaps: ['http://a/s.xml'] });
});

it('matches wildcards as a regular expression would', () => {
  const from = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
  const agrees = (pattern: string, text: string) =>
    expect(wildcard(pattern)(text)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(text));
  fc.assert(
    fc.property(from('a', 'b', '*'), from('a', 'b'), (p, t) => void agrees(p, t)),
    { seed: 1, numRuns: 1000 },
  );
});
