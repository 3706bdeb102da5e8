/** What the user drops or pastes anywhere on the page. */
import { useEffect, useState } from 'preact/hooks';
import type { Dropped } from './read.js';

function filesOf({ items }: DataTransfer): Dropped[] {
  return [...items].flatMap((item) => {
    const file = item.getAsFile();
    return file ? { file, isFolder: item.webkitGetAsEntry()?.isDirectory } : [];
  });
}

/** Says whether files hover over the page. */
export function useDrop(onFiles: (files: Dropped[]) => void): boolean {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const name of ['dragover', 'dragleave', 'drop'] as const) {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        setIsOver(name === 'dragover');
        if (name === 'drop' && event.dataTransfer.files.length > 0) onFiles(filesOf(event.dataTransfer));
      };
      addEventListener(name, listener, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver;
}

/** Takes a paste that is meant for no box and no editor. */
export function usePaste(isOn: boolean, onText: (text: string) => void): void {
  useEffect(() => {
    const listener = ({ clipboardData }: ClipboardEvent): void => {
      const text = clipboardData?.getData('text/plain');
      const isElsewhere = document.activeElement?.closest('textarea, input:not([type=checkbox]), .editor');
      if (isOn && text?.trim() && !isElsewhere) onText(text);
    };
    addEventListener('paste', listener);
    return () => removeEventListener('paste', listener);
  }, [isOn]);
}
