import { exportText } from '../../../crawler/export/export-text.js';
import { checkExport, type ExportRequest } from '../../../crawler/export/request.js';
import { defaultLocation, withStore } from '../../../crawler/store/store.js';
import { chooseFormat, refuseToOverwrite, writeText } from '../output.js';
import { warn } from '../report.js';
import type { StoreFlags } from '../store-flags.js';

export interface ExportFlags extends StoreFlags, Omit<ExportRequest, 'format'> {
  format?: ExportRequest['format'];
  output?: string;
}

export async function exportStore(flags: ExportFlags): Promise<void> {
  const { db = defaultLocation(), output } = flags;
  refuseToOverwrite([db], flags);
  const format = flags.format ?? (/\.graphml$/i.test(output ?? '') ? 'graphml' : chooseFormat({ output }));
  const request = { ...flags, format };
  checkExport(request);
  await withStore(db, (store) => writeText(exportText(store.db, request, warn), { output }), { create: false });
}
