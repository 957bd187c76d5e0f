"""The engineering, with no I/O. Programs use `heavecheck_api`; the modules here are internal."""

__all__ = ["__version__"]
__version__ = "1.2.0"
