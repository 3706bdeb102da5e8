import type { Migration } from './migration.js';

/** A work's mentions need no column: they are part of its reference's record. */
export const unresolvedCitations: Migration = {
  name: 'unresolved citations',
  async up(db) {
    await db.schema.alterTable('pages').addColumn('unresolved', 'text').execute();
  },
};
