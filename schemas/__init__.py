"""Bytes to a site, and an assessment to JSON. Internal: programs use `heavecheck_api`."""

__all__: list[str] = []
