/** With fewer, too little is left to learn from once some are held out. */
export const FEWEST_CORRECTIONS = 5;
