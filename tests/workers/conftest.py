import shutil
import ssl
import subprocess

import pytest

from tests.servers.fixtures import postgres, sqlite  # noqa: F401


@pytest.fixture
def tls(tmp_path):
    """Serves TLS as receiver.test. Its self-signed certificate is `tmp_path / "certificate"`."""
    if not shutil.which("openssl"):
        pytest.skip("needs openssl, to make a certificate")
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out certificate"
    names = "-subj /CN=receiver.test -addext subjectAltName=DNS:receiver.test"
    subprocess.run(f"{make} {names}".split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "certificate", tmp_path / "key")
    return context
