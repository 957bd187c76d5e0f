"""Ids for rows, and the secrets that stand for a caller."""

import hashlib
import secrets
import time

ID_PATTERN = "[a-z]+_[0-9a-f]{32}"
TOKEN_PATTERN = "hc[a-z]?_[0-9a-f]{48}"


def new_id(prefix: str) -> str:
    """An id that cannot be guessed, and sorts by age, so that it also serves as a page's cursor."""
    return f"{prefix}_{time.time_ns() // 1000:014x}{secrets.token_hex(9)}"


def new_token(prefix: str) -> str:
    return f"{prefix}_{secrets.token_hex(24)}"


def digest(token: str) -> str:
    """What is stored of a token. With 192 random bits, a slow hash would add nothing."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
