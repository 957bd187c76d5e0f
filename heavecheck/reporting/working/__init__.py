"""The governing formulas with their numbers put in, for a second engineer to follow by hand."""
