"""A throw-away PostgreSQL on loopback, and a relay to it that fails on cue."""

import os
import select
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager, suppress
from dataclasses import replace
from importlib.util import find_spec
from itertools import count
from pathlib import Path

from planner.persistence.places import Address

HOST, PASSWORD = "127.0.0.1", "s3cr@t/wörd#1"

# Its input ends when the test process does, however that comes about.
_UNDERTAKER = """
import shutil, subprocess, sys
folder, user, *stop = sys.argv[1:]
sys.stdin.readline()
subprocess.run(stop, cwd=folder, user=user or None, capture_output=True)
shutil.rmtree(folder, ignore_errors=True)
"""


def programs():
    """The folder of the server's programs, which Debian keeps off the path."""
    found = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), *filter(None, [shutil.which("initdb")])]
    return Path(found[0]).resolve().parent if found else None


def lacking():
    if programs() is None:
        return "PostgreSQL is not installed (on Debian and Ubuntu: apt-get install postgresql)"
    return "" if find_spec("psycopg") else "psycopg is not installed"


def url(address):
    """With the password, as a user would type it."""
    return str(address).replace("@", f":{address.password}@", 1)


class Server:
    def __init__(self, folder):
        self._folder, self._numbers = folder, count()
        self._user = "nobody" if os.name == "posix" and os.geteuid() == 0 else None  # the server refuses to be root
        with socket.create_server((HOST, 0)) as free:
            self.address = Address(HOST, free.getsockname()[1], "postgres", "owner", password=PASSWORD)
        (folder / "password").write_text(PASSWORD, encoding="utf-8")
        for path in (folder, folder / "password") if self._user else ():
            shutil.chown(path, self._user)
        self._run(
            "initdb", "-U", "owner", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "-N"
        )
        settings = {"listen_addresses": HOST, "port": self.address.port, "unix_socket_directories": "", "fsync": "off"}
        with (folder / "data" / "postgresql.conf").open("a") as file:
            file.writelines(f"{key} = '{value}'\n" for key, value in settings.items())

    def start(self):
        self._run("pg_ctl", "start", "-l", "log")

    def stop(self):
        """As in a crash: no transaction is finished and no client is told."""
        self._run("pg_ctl", "stop", "-m", "immediate")

    def undertaker(self):
        """A process that stops the server and removes its folder. It has a session of its own, to outlast a kill."""
        stop = [programs() / "pg_ctl", "-D", "data", "stop", "-m", "immediate"]
        command = [sys.executable, "-c", _UNDERTAKER, self._folder, self._user or "", *stop]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True, **quiet)

    def execute(self, address, statement):
        import psycopg

        with psycopg.connect(str(replace(address, plan="")), password=address.password, autocommit=True) as connection:
            connection.execute(statement)

    def new_database(self):
        name = f"depot{next(self._numbers)}"
        self.execute(self.address, f"CREATE DATABASE {name}")
        return replace(self.address, database=name)

    def _run(self, program, *arguments):
        command = [programs() / program, "-D", "data", *arguments]
        done = subprocess.run(command, cwd=self._folder, user=self._user, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stdout + done.stderr


@contextmanager
def running():
    with tempfile.TemporaryDirectory() as folder:  # not pytest's, which only its own user may enter
        server = Server(Path(folder))
        with server.undertaker() as undertaker:
            try:
                server.start()
                yield server
            finally:
                undertaker.communicate(b"done\n")


class Relay:
    """`fault` is what befalls the next commit: "request" or "answer" is lost with the line, or all falls "silent"."""

    def __init__(self, address):
        self.fault = None
        self._target = HOST, address.port
        self._listener = socket.create_server((HOST, 0))
        self.address = replace(address, port=self._listener.getsockname()[1])
        threading.Thread(target=self._accept, daemon=True).start()

    def close(self):
        with suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                threading.Thread(target=self._pass_on, args=self._listener.accept()[:1], daemon=True).start()

    def _pass_on(self, client):
        with suppress(OSError), client, socket.create_connection(self._target) as server:
            while data := (source := select.select([client, server], [], [])[0][0]).recv(2**16):
                if source is client and self.fault and b"COMMIT" in data:
                    fault, self.fault = self.fault, None
                    if fault == "answer":
                        server.sendall(data)
                        server.recv(2**16)
                    elif fault == "silent":
                        client.recv(1)
                    return
                (server if source is client else client).sendall(data)
