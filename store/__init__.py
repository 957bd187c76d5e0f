"""Tables, queries and migrations. Internal."""

__all__: list[str] = []
