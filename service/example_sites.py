"""Finds the example requests: beside this file in a wheel, and at the root of a checkout."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent


def example_files() -> dict[str, Path]:
    """Each example's file, by its name, such as `vidarbha`."""
    folder = _HERE / "examples" if (_HERE / "examples").is_dir() else _HERE.parent / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.json"))}
