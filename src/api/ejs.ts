// The entry of a bundle of its own, which only a run with --templates loads.
import ejs from "ejs";

export const compile: typeof ejs.compile = ejs.compile;
