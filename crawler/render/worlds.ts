/**
 * Our code runs in an isolated world, which shares the page's DOM but none of its globals or prototypes. So a page may
 * declare its own `Node`, `Set` or `getComputedStyle`, and cannot see what we keep.
 */
import type { CDPSession, Frame, Page } from 'playwright-core';
import { displayOf, visualChildren } from './in-page/layout.js';
import { snapshot, type SnapshotOptions } from './in-page/snapshot.js';
import type { World } from './in-page/state.js';

type InPageFunction = (...parameters: never[]) => unknown;

/** A call as source text. Tools that keep function names, such as tsx, leave calls of `__name` in that text. */
export function call<Action extends InPageFunction>(action: Action, ...parameters: Parameters<Action>): string {
  const written = parameters.map((value) => (typeof value === 'function' ? String(value) : JSON.stringify(value)));
  return `((__name) => (${action})(${written.join(',')}))((named) => named)`;
}

/** Where code can be run for one frame. */
export interface FrameWorld {
  evaluate<Result>(expression: string): Promise<Result>;
  /** The frame as a reader sees it: see `snapshot`. */
  snapshot(options?: SnapshotOptions): Promise<string>;
}

/** The part of the protocol's `DOM.Node` that is used. */
interface ProtocolNode {
  backendNodeId: number;
  shadowRootType?: string;
  children?: ProtocolNode[];
  shadowRoots?: ProtocolNode[];
  contentDocument?: ProtocolNode;
}

const MOST_CLOSED_ROOTS = 2000;

function keepRoot(this: ShadowRoot): void {
  ((globalThis as World).refsiftRoots ??= new WeakMap()).set(this.host, this);
}

export class IsolatedWorld implements FrameWorld {
  private constructor(
    private readonly session: CDPSession,
    private readonly contextId: number,
  ) {}

  /** Without `frameId`, in the session's top frame. */
  static async open(session: CDPSession, frameId?: string): Promise<IsolatedWorld> {
    frameId ??= (await session.send('Page.getFrameTree')).frameTree.frame.id;
    const { executionContextId } = await session.send('Page.createIsolatedWorld', { frameId, worldName: 'refsift' });
    return new IsolatedWorld(session, executionContextId);
  }

  evaluate<Result>(expression: string): Promise<Result> {
    return this.run(expression, this.contextId);
  }

  /** In the world of the top frame's own scripts. */
  evaluateInPage<Result>(expression: string): Promise<Result> {
    return this.run(expression, undefined);
  }

  async snapshot(options: SnapshotOptions = {}): Promise<string> {
    // The protocol refuses a tree that nests some hundred deep. Such a page is read without its closed roots.
    await this.openClosedRoots().catch(() => {});
    return this.evaluate(call(snapshot, displayOf, visualChildren, options));
  }

  private async run<Result>(expression: string, contextId: number | undefined): Promise<Result> {
    const request = { expression, contextId, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails: failure } = await this.session.send('Runtime.evaluate', request);
    if (failure) throw new Error(failure.exception?.description ?? failure.text);
    return result.value as Result;
  }

  /** No script can reach a closed shadow root, but the protocol can. */
  private async openClosedRoots(): Promise<void> {
    const { session, contextId: executionContextId } = this;
    const { root } = await session.send('DOM.getDocument', { depth: -1, pierce: true });
    await session.send('DOM.disable');
    const closed: number[] = [];
    for (let stack: ProtocolNode[] = [root], node; (node = stack.pop());) {
      if (node.shadowRootType === 'closed') closed.push(node.backendNodeId);
      for (const child of [node.children, node.shadowRoots, node.contentDocument].flat()) if (child) stack.push(child);
    }
    await Promise.allSettled(
      closed.slice(0, MOST_CLOSED_ROOTS).map(async (backendNodeId) => {
        const { objectId } = (await session.send('DOM.resolveNode', { backendNodeId, executionContextId })).object;
        await session.send('Runtime.callFunctionOn', { objectId, functionDeclaration: String(keepRoot) });
      }),
    );
  }
}

/** Firefox and WebKit offer no isolated world through Playwright. */
function sharedWorld(frame: Frame): FrameWorld {
  return {
    evaluate: (expression) => frame.evaluate(expression),
    snapshot: (options = {}) => frame.evaluate(call(snapshot, displayOf, visualChildren, options)),
  };
}

async function worldsIn(session: CDPSession): Promise<FrameWorld[]> {
  const trees = [(await session.send('Page.getFrameTree')).frameTree];
  for (const { childFrames = [] } of trees) trees.push(...childFrames);
  const [top, ...inner] = trees.map(({ frame }) => IsolatedWorld.open(session, frame.id).then((world) => [world]));
  // An inner frame may be gone by now.
  return (await Promise.all([top, ...inner.map((world) => world.catch(() => []))])).flat();
}

/** Lends `work` a world for each of a page's frames, the top one first. */
export async function withWorlds<Result>(page: Page, work: (worlds: FrameWorld[]) => Promise<Result>): Promise<Result> {
  const context = page.context();
  const top = await context.newCDPSession(page).catch(() => undefined);
  if (!top) return work(page.frames().map(sharedWorld));
  // Only a frame that runs in a process of its own has a session.
  const inner = page.frames().filter((frame) => frame !== page.mainFrame());
  const opened = await Promise.all(inner.map((frame) => context.newCDPSession(frame).catch(() => undefined)));
  const sessions = opened.flatMap((session) => session ?? []);
  try {
    const worlds = await Promise.all([worldsIn(top), ...sessions.map((session) => worldsIn(session).catch(() => []))]);
    return await work(worlds.flat());
  } finally {
    await Promise.allSettled([top, ...sessions].map((session) => session.detach()));
  }
}
