"""Runs jobs and delivers webhooks. Internal."""

__all__: list[str] = []
