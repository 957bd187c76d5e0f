"""The parts of the memo, one module each."""
