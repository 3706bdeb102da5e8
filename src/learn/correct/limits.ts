/** With fewer, too little is left to learn from once some are held out. */
export const FEWEST_CORRECTIONS = 5;

/** Enough entries before a corrected one to show in which order its list writes names. */
export const CONTEXT_ENTRIES = 8;

/** A reference with a lower confidence is worth a look. */
export const DOUBTFUL_BELOW = 0.8;
