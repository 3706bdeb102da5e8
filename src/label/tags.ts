/**
 * The CRF's labels are tags. "B:title" begins a title and "I:title" goes on with it; a field with no B tag is a run
 * of its I tag. "O:pages" is a word outside all fields, such as "pp.", whose kind the model still keeps track of.
 */
export interface Tag {
  role: 'B' | 'I' | 'O';
  field: string;
}

export function readTag(name: string): Tag {
  return { role: name[0] === 'B' || name[0] === 'I' ? name[0] : 'O', field: name.slice(2) };
}

/** The rule for `firstOrder`: where a field has a B tag, its I tag can only go on with it. */
export function tagGrammar(names: readonly string[]): (previous: string | undefined, name: string) => boolean {
  return (previous, name) => {
    const begin = `B:${name.slice(2)}`;
    return readTag(name).role !== 'I' || !names.includes(begin) || previous === begin || previous === name;
  };
}
