"""Whose memo it is."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Branding:
    firm_name: str | None = None
    logo: bytes | None = None
    """A PNG or JPEG image."""
