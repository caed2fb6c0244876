"""Runs the built programs as a user would, in a folder of their own."""
import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FREELAT_BUILD", "build")).resolve()
SANITIZED = bool(os.environ.get("FREELAT_SANITIZED"))
ENVIRONMENT = {key: value for key, value in os.environ.items() if not key.startswith("MAKE")}
ENVIRONMENT.update(PATH=f"{BUILD}:{os.environ['PATH']}", TERM="xterm", LC_ALL="C")

CYCLOTOMIC = "x^4 + x^3 + x^2 + x + 1"
SLOW = "(x + 1)^512 + 1"  # a cyclotomic field in disguise: far from decided while a test waits


def quadratics(count):
    """Distinct irreducible polynomials, tame and wild."""
    return [f"x^2 + {n}" for n in range(1, count + 1)]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("waited in vain")
        time.sleep(0.002)


def allow_interrupts():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class InFolder(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def files(self, under="."):
        top = self.folder / under
        return {str(path.relative_to(top)): path.read_bytes()
                for path in top.rglob("*") if path.is_file()}

    def call(self, *command, status=0, text="", **options):
        """Runs a command, which must exit with `status` unless that is None."""
        options = {"cwd": self.folder, "env": ENVIRONMENT, **options}
        done = subprocess.run([str(word) for word in command], input=text, capture_output=True,
                              text=True, timeout=300, **options)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done

    def start(self, *command, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen(command, cwd=self.folder, env=ENVIRONMENT, text=True,
                                   preexec_fn=allow_interrupts, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def solve(self, *arguments, **options):
        return json.loads(self.call("freelat", "solve", "--json", *arguments, **options).stdout)

    def index(self, archive="archive"):
        lines = (self.folder / archive / "index.jsonl").read_text().splitlines()
        return [json.loads(line) for line in lines]

    def on_terminal(self, *command):
        """What the command writes on stderr when that is a terminal."""
        screen, line = os.openpty()
        self.addCleanup(os.close, screen)
        self.start(*command, stderr=line)
        os.close(line)
        shown = b""
        try:
            while more := os.read(screen, 4096):
                shown += more
        except OSError:
            pass  # the other end has closed
        return shown.decode()
