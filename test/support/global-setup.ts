import { findPostgres, NO_POSTGRES } from './find-postgres.js';

/** Says once why tests will be skipped. */
export function setup(): void {
  if (!process.env.REFSIFT_REQUIRE_POSTGRES && !findPostgres()) {
    console.warn(`${NO_POSTGRES} The tests that need it are skipped.`);
  }
}
