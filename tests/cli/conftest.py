import pytest
from click.testing import CliRunner

from service.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs `heavecheck` in an empty folder. An exception that escapes it fails the test."""
    monkeypatch.chdir(tmp_path)
    for name in ("FIRM_NAME", "FIRM_LOGO", "LOG_LEVEL"):
        monkeypatch.delenv(f"HEAVECHECK_{name}", raising=False)

    def invoke(*arguments, **given):
        return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **given)

    return invoke
