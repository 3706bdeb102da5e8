/** The whole `extract` command on PDFs, against `pdftotext`, which only gives their text. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, costIn, REPORTER, type Cost } from '../measure.js';
import type { Row } from './rows.js';
import { scaled, type Setting } from './workload.js';

/** The shell's `times` ends with the user and system time of its children, as "0m7.93s 0m1.05s". */
const EACH_FILE = 'for file; do pdftotext -q "$file" - > /dev/null || exit; done; times';

function pdfFiles({ data }: Setting): string[] {
  const folder = join(data, 'pdfs/train/pdf');
  return readdirSync(folder).map((name) => join(folder, name));
}

function pdftotextSeconds(files: readonly string[]): number {
  const { status, stdout } = spawnSync('sh', ['-c', EACH_FILE, 'sh', ...files], { encoding: 'utf8' });
  if (status !== 0) throw new Error("pdftotext failed; it is in Debian's poppler-utils");
  const children = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return children.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
}

/** A scan among the files makes the command exit with 1, so its lines are counted instead. */
function extractCost(paths: readonly string[], count: number): Cost {
  const args = ['--import', REPORTER, COMMAND, 'extract', ...paths, '--threads', '1', '--format', 'jsonl'];
  const start = performance.now();
  const { output } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 29,
  });
  if (String(output[1]).split('\n').length !== count + 1) throw new Error(`extract failed: ${String(output[2])}`);
  return costIn({ wallSeconds: (performance.now() - start) / 1000, report: String(output[3]) });
}

export function pdfs(setting: Setting): Row[] {
  const files = pdfFiles(setting);
  const [baseline, ours] = [pdftotextSeconds(files), extractCost(files, files.length)];
  return [
    {
      work: `\`refsift extract\` on ${files.length} PDFs, by CPU time`,
      ours: `${ours.cpuSeconds.toFixed(1)} s, ${Math.round(ours.peakMegabytes)} MB`,
      baseline: `pdftotext ${baseline.toFixed(1)} s`,
      result: `${(ours.cpuSeconds / baseline).toFixed(2)} times its time`,
      goal: '2 or less, under 400 MB',
    },
  ];
}

/** The smallest quarter of the files, over and over. */
export function pdfMemory(setting: Setting): Row[] {
  const bySize = pdfFiles(setting).sort((a, b) => statSync(a).size - statSync(b).size);
  const files = bySize.slice(0, bySize.length >> 2);
  const count = scaled(2000, setting);
  const [tenth, whole] = [Math.ceil(count / 10), count].map((length) => {
    const folder = mkdtempSync(join(setting.scratch, 'pdfs-'));
    for (let i = 0; i < length; i++) symlinkSync(files[i % files.length], join(folder, `${i}.pdf`));
    return extractCost([folder], length).peakMegabytes;
  });
  return [
    {
      work: `Peak memory, ${count} PDFs on one thread`,
      ours: `${Math.round(whole)} MB`,
      baseline: `a tenth ${Math.round(tenth)} MB`,
      result: `${(whole / tenth).toFixed(2)} times as much`,
      goal: '1.3 or less, under 400 MB',
    },
  ];
}
