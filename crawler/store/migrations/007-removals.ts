import { type Migration, ownedBy, primary, required, sortedText, tableWithId } from './migration.js';

export const removals: Migration = {
  name: 'removals',
  async up(db, engine) {
    const statements = [
      db.schema
        .createTable('removals')
        .addColumn('id', sortedText(engine), primary)
        .addColumn('removed_at', 'bigint', required),
      tableWithId(db, engine, 'removed_references')
        .addColumn('reference_id', 'bigint')
        .addColumn('page_id', 'bigint', ownedBy('pages'))
        .addColumn('text_key', 'text', required)
        .addColumn('position', 'integer', required)
        .addColumn('text', 'text', required)
        .addColumn('record', 'text', required)
        .addColumn('confidence', 'double precision', required)
        .addColumn('run_id', 'bigint')
        .addColumn('first_seen_at', 'bigint', required)
        .addUniqueConstraint('removed_references_identity', ['page_id', 'text_key']),
      db.schema.alterTable('jobs').addColumn('config', 'text'),
      db.schema.alterTable('jobs').addColumn('left_config_at', 'bigint'),
    ];
    for (const statement of statements) await statement.execute();
  },
};
