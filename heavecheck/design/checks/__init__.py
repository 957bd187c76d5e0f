"""The checks of one foundation at one borehole."""
