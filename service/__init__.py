"""The API, the web page and the command line. Internal."""

__all__: list[str] = []
