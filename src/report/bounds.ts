// How far a report searches. A standalone module keeps to the same bounds, so that it gives the same issues.

/** A hint costs a search through every name, so only this many diagnoses get one. */
export const MOST_HINTS = 50;
/** The refinements compare each diagnosis with every other, so a longer list is left as it is. */
export const MOST_COMPARED = 100;
/** A trial validates an object again, so one report tries only this many moves. */
export const MOST_TRIALS = 20;
/** How many of an object's members are looked at for a move. */
export const MOST_MEMBERS = 50;
/** How many levels above a field a schema may be, and still be searched for it. */
export const MOST_LEVELS = 4;
/** Of a message in the catalogue's words. Only one that joins the reasons of many branches comes near it. */
export const LONGEST_MESSAGE = 1000;
