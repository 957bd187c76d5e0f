"""Puts what the design found into the result: layers, notes and working. It decides nothing."""
