"""heavecheck's own commands as processes, and a client for its API.

with Installation(folder).serve() as server:
    client = server.client()
    job = client.finished(client.submit(example("vidarbha")))
"""

import json
import os
import secrets
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import requests

from service.example_sites import example_files
from service.startup import DATABASE_FILE
from store.database import Database, sqlite_url
from store.keys import create_key
from tests.servers.process import DEADLINE_S, Process, free_port, wait_until

PROGRAM = shutil.which("heavecheck", path=Path(sys.executable).parent)


def example(name, /, **project):
    request = json.loads(example_files()[name].read_bytes())
    request["project"] |= project
    return request


def slow_site(boreholes):
    """A site that keeps a worker busy for long enough to be interrupted."""
    request = example("deep-clay")
    hole = request["boreholes"][0]
    layers = [{**hole["layers"][n % 4], "top_m": n / 2, "bottom_m": (n + 1) / 2} for n in range(20)]
    request["boreholes"] = [{**hole, "id": f"BH{n}", "layers": layers} for n in range(boreholes)]
    return request


class Installation:
    """One folder and one set of settings: `broker_url=...` sets HEAVECHECK_BROKER_URL."""

    def __init__(self, folder, **settings):
        self.folder = folder
        self.settings = {"data_dir": folder / "data", "webhook_allow": "127.0.0.1/32", **settings}
        self.environment = {name: value for name, value in os.environ.items() if "HEAVECHECK_" not in name}
        self.environment |= {
            f"HEAVECHECK_{name.upper()}": str(value) for name, value in self.settings.items()
        }

    def run(self, *arguments):
        command = [PROGRAM, *map(str, arguments)]
        return subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, timeout=DEADLINE_S
        )

    def serve(self, *arguments):
        return Server(self, ["serve", *arguments])

    def worker(self, *arguments):
        return Worker(self, ["worker", "--processes", 2, *arguments])

    def database(self):
        default = sqlite_url(self.settings["data_dir"] / DATABASE_FILE)
        return closing(Database(self.settings.get("database_url") or default))


class _Command(Process):
    def __init__(self, installation, arguments):
        self.installation = installation
        name = f"{arguments[0]}-{secrets.token_hex(3)}"
        super().__init__([PROGRAM, *arguments], installation.folder, name, env=installation.environment)

    def entries(self, message):
        """The log's entries with that message. A line that is still being written is left out."""
        entries = (json.loads(line) for line in self.log.split("\n")[:-1] if line.startswith("{"))
        return [entry for entry in entries if entry["message"] == message]


class Server(_Command):
    def __init__(self, installation, arguments):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        super().__init__(installation, [*arguments, "--host", "127.0.0.1", "--port", self.port])

    def is_ready(self):
        return "is serving on" in self.output

    def client(self, account=None):
        """With a new key, by default of a new account."""
        with self.installation.database() as database:
            return Client(self.url, create_key(database, account or secrets.token_hex(6)).secret)


class Worker(_Command):
    def is_ready(self):
        return self.has_logged("worker ready")


class Client(requests.Session):
    """Takes paths as well as whole URLs."""

    def __init__(self, url, key):
        super().__init__()
        self.url, self.key, self.trust_env = url, key, False
        self.headers["Authorization"] = f"Bearer {key}"

    def request(self, method, url, **options):
        whole = self.url + url if url.startswith("/") else url
        return super().request(method, whole, **{"timeout": DEADLINE_S, **options})

    def submit(self, request):
        reply = self.post("/v1/jobs", json=request)
        assert reply.status_code == 202, reply.text
        return reply.json()

    def reached(self, job, *statuses):
        def look():
            now = self.get(f"/v1/jobs/{job['id']}").json()
            return now if now["status"] in statuses else None

        return wait_until(look, f"{job['id']} to be {' or '.join(statuses)}")

    def finished(self, job):
        return self.reached(job, "succeeded", "failed")

    def every_job(self, **filters):
        jobs, query = [], {"limit": 200, **filters}
        while True:
            page = self.get("/v1/jobs", params=query).json()
            jobs += page["items"]
            if not page["next_cursor"]:
                return jobs
            query["cursor"] = page["next_cursor"]

    def add_webhook(self, url):
        reply = self.post("/v1/webhooks", json={"url": url})
        assert reply.status_code == 201, reply.text
        return reply.json()
