"""The PDF memo and its charts. Internal: programs use `heavecheck_api`."""

__all__: list[str] = []
