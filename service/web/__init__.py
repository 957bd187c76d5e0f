"""The page where an engineer checks a site."""

from flask import Flask


def register(app: Flask) -> None:
    """Add the page's routes to the app."""
