// Builds the package when it is installed from its source. It is plain JavaScript, as no build tool may be there.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { env, exit, stderr } from 'node:process';

// Standard output is left to npm: `npm pack` prints the tarball's name there.
const run = (command) => execSync(command, { stdio: ['ignore', stderr, stderr] });

// In a checkout, `npx refsift` links the package into npm's cache, which runs this script again.
if (env.npm_command === 'exec' && existsSync('dist/app/cli/main.js')) exit(0);

// A global install and `--omit=dev` run this script without the development dependencies.
if (!existsSync('node_modules/tsx')) {
  const isGlobalFromGit = env._PACOTE_NO_PREPARE_ !== undefined && env.npm_config_global === 'true';
  if (isGlobalFromGit && env.npm_config_install_links !== 'true') {
    stderr.write(
      'refsift: to install globally from git, add --install-links: npm install -g --install-links <URL>\n' +
        'Without it, npm links the command to a temporary clone, which it then deletes.\n',
    );
    exit(1);
  }
  run('npm ci --global=false --prefix=. --include=dev --include=optional --ignore-scripts --no-audit');
}
run('npm run build');
run('npm run build:types');
