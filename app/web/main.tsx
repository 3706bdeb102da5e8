import { render, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { keepToken, TOKEN_NEEDED } from './api.js';
import { addressOf, type Tab, TABS, usePlace } from './place.js';
import { dropStrayClicks, passOnStrayKeys } from './stray-input.js';
import { ExtractView } from './views/extract.js';
import { JobsView } from './views/jobs.js';
import { LearnView } from './views/learn.js';
import { ReviewView } from './views/review.js';
import { WorksView } from './views/works.js';

function TokenForm({ onDone }: { onDone(): void }): VNode {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    keepToken(String(new FormData(event.target as HTMLFormElement).get('token')));
    onDone();
  };
  return (
    <form class="panel row" onSubmit={submit}>
      <label for="token">This server needs its token.</label>
      <input id="token" name="token" type="password" class="grow" pattern="[!-~]+" required autofocus />
      <button class="primary">Continue</button>
    </form>
  );
}

function App(): VNode {
  const { tab } = usePlace();
  const [needsToken, setNeedsToken] = useState(false);
  useLayoutEffect(() => addEventListener(TOKEN_NEEDED, () => setNeedsToken(true)), []);
  const shown = needsToken ? undefined : tab;
  return (
    <>
      <header>
        <h1>
          <img src="icon.svg" alt="" width={24} height={24} /> refsift
        </h1>
        <nav>
          {Object.entries(TABS).map(([name, title]) => (
            <a key={name} href={addressOf(name as Tab)} aria-current={name === tab ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {needsToken && <TokenForm onDone={() => setNeedsToken(false)} />}
        {/* Only hidden, so that a look at another tab loses no work. */}
        <div hidden={shown !== 'extract'}>
          <ExtractView isShown={shown === 'extract'} />
        </div>
        {shown === 'review' && <ReviewView />}
        {shown === 'works' && <WorksView />}
        {shown === 'harvests' && <JobsView />}
        {shown === 'learn' && <LearnView />}
      </main>
    </>
  );
}

passOnStrayKeys();
dropStrayClicks();
render(<App />, document.body);
