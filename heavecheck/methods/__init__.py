"""Published formulas, one pure function each, with their sources and ranges."""
