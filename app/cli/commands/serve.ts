import type { Command } from 'commander';
import type { ServeFlags } from '../actions/serve.js';
import { addEnrichFlags } from '../link-flags.js';
import {
  browserOption,
  collect,
  modelOption,
  numberBetween,
  renderOption,
  threadsOption,
  wholeNumber,
} from '../options.js';
import { dbOption } from '../store-flags.js';

/** The same as GROBID's, where its clients look first. */
const DEFAULT_PORT = 8070;

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description("serve a page to check and correct references, a JSON API, and GROBID's routes")
    .option('--port <number>', 'port to listen on; 0 takes a free one', wholeNumber(0, 65_535), DEFAULT_PORT)
    .option('--host <address>', 'address to listen on; beyond loopback it needs --token or --no-token', '127.0.0.1')
    .addOption(dbOption())
    .option('--token <secret>', 'require this token of every client (or REFSIFT_TOKEN)')
    .option('--no-token', 'require no token, even beyond loopback')
    .option('--allow-host <name>', 'another name by which clients reach the server; repeatable', collect)
    .option('--allow-private', 'let the URLs that clients submit reach private addresses')
    .option('--max-body <megabytes>', 'largest request body', numberBetween(0.001, 500), 32)
    .option(
      '--max-requests <count>',
      'requests waiting or in work, beyond which the answer is 503',
      wholeNumber(1),
      256,
    )
    .option('--contact <address>', 'e-mail address or URL for the User-Agent (or REFSIFT_CONTACT)')
    .addOption(modelOption())
    .addOption(renderOption())
    .addOption(browserOption())
    .addOption(threadsOption('one a core, at most 2'));
  addEnrichFlags(command).action(async (flags: ServeFlags) => (await import('../actions/serve.js')).serve(flags));
}
