/** The tables that linking writes. It changes no other. */
export interface WorkTables {
  /** An id is never used twice. */
  works: {
    id: number;
    /** How many other works cite it. */
    cited_by: number;
    /** What a search looks in: the record's `searchWords`. */
    words: string;
    /** The canonical CSL record as JSON. */
    record: string;
    text: string;
    /** The record's fields that came from Crossref, as JSON. */
    from_crossref: string | null;
  };
  /** A work's `Group` as JSON, which new references are compared with, and that group's blocking keys. */
  work_groups: { work_id: number; samples: string };
  work_keys: { key: number; work_id: number };
  /** Works whose members changed after their records were made. One that `has_lost` any needs a new group too. */
  stale_works: { work_id: number; has_lost: number };
  /** Works that became part of another, or lost their last member. */
  retired_works: { id: number; successor_id: number | null };
  /** The works that Crossref was asked about, with its CSL record as JSON if it had one that agreed. */
  work_lookups: { work_id: number; found: string | null };

  /** The work that each page is. `page_id` turns null when the page is deleted. */
  page_works: {
    page_id: number | null;
    work_id: number;
    /** Of the `document` as it was linked. */
    digest: string;
    /** The page's `changed_at` when it was linked. While they differ, the page waits for a link. */
    linked_change: number | null;
  };
  /** The work that each reference cites. `reference_id` turns null when the reference is deleted. */
  citations: {
    reference_id: number | null;
    work_id: number;
    /** Of the reference's CSL record as it was linked. */
    digest: string;
    page_id: number;
    /** A better parse as JSON. The first one stays in `page_references`. */
    mending: string | null;
  };
}
