/** "0; url='/next'". */
const REFRESH = /^(?<seconds>\d{1,9})[\d.]{0,9} ?[;, ] ?(?:url ?= ?)?['"]?(?<url>[^'"]+)/i;

/** Reads a meta refresh or a `Refresh` header. One that only reloads the page gives nothing. */
export function readRefresh(value = ''): { seconds: number; url: string } | undefined {
  const groups = REFRESH.exec(value.trim().replace(/\s+/g, ' '))?.groups;
  return groups && { seconds: Number(groups.seconds), url: groups.url.trim() };
}
