/** A list of up to this many files starts unfolded. With more, the names alone give the overview. */
export const OPEN_FILES = 30;
