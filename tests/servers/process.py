"""A server as a real process on loopback, which a test can kill and start again."""

import os
import random
import signal
import socket
import subprocess
import time
from contextlib import suppress

import psutil

DEADLINE_S = 90


def wait_until(condition, what, deadline_s=DEADLINE_S, pause_s=0.03):
    """The first true value that `condition` gives."""
    deadline = time.monotonic() + deadline_s
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {deadline_s} s for {what}.")
        time.sleep(pause_s)
    return value


def free_port():
    """From below the range of outgoing connections, so that it is still free when its server restarts."""
    while True:
        port = random.SystemRandom().randrange(10_000, 32_000)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


class Process:
    """Starts on entering a `with`. On leaving it, it is killed with all its children."""

    def __init__(self, command, folder, name, **options):
        self.command, self.folder, self._options = [str(each) for each in command], folder, options
        self._stdout, self._stderr = folder / f"{name}.out", folder / f"{name}.err"
        self.popen = None
        self._log_start = 0

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.kill()
            raise
        return self

    def __exit__(self, *_):
        self.kill()

    @property
    def output(self):
        """What its latest run has printed."""
        return self._stdout.read_text(encoding="utf-8")

    @property
    def log(self):
        """The standard error of all its runs."""
        return self._stderr.read_text(encoding="utf-8")

    def is_ready(self):
        raise NotImplementedError

    def has_logged(self, text):
        """In its latest run."""
        return text in self.log[self._log_start :]

    def launch(self):
        with self._stdout.open("wb") as out, self._stderr.open("ab") as err:
            self._log_start = len(self.log)
            options = {"cwd": self.folder, "stdin": subprocess.DEVNULL, **self._options}
            self.popen = subprocess.Popen(
                self.command, stdout=out, stderr=err, start_new_session=True, **options
            )

    def wait_ready(self):
        def is_up():
            if self.popen.poll() is not None:
                raise RuntimeError(f"{self.command} ended:\n{self.output}\n{self.log}")
            return self.is_ready()

        wait_until(is_up, f"{self.command} to start")

    def start(self):
        self.launch()
        self.wait_ready()

    def descendants(self):
        with suppress(psutil.NoSuchProcess):
            return psutil.Process(self.popen.pid).children(recursive=True)
        return []

    def stop(self, stop_signal=signal.SIGTERM):
        """Signal only the main process, and give its exit code."""
        self.popen.send_signal(stop_signal)
        return self.popen.wait(DEADLINE_S)

    def kill(self):
        if self.popen and self.popen.poll() is None:
            if hasattr(os, "killpg"):
                os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.kill()
            self.popen.wait()


def have_ended(processes):
    def is_alive(process):
        with suppress(psutil.NoSuchProcess):
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        return False

    return not any(map(is_alive, processes))
