"""A disk that fills up, and a database server, for the tests of writing."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from qgis.core import QgsProviderRegistry


@contextmanager
def small_disk(folder):
    """A file system of 4 MB at `folder`. Mounting one needs root."""
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", folder], capture_output=True).returncode:
        pytest.skip("no file system can be mounted")
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


@contextmanager
def room_for(size, folder):
    """Fills the disk of `folder` until only `size` bytes are left."""
    filler = Path(folder, "filler")
    filler.write_bytes(bytes(max(shutil.disk_usage(folder).free - size, 0)))
    try:
        yield
    finally:
        filler.unlink()


@contextmanager
def files_of_at_most(size):
    """Limits the size of files, as a quota does: a write fails, and the disk still has room for other files."""
    before, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        signal.signal(signal.SIGXFSZ, handler)


@contextmanager
def postgis():
    """A connection to a new server, which listens on a socket in its own folder and on no port."""
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)
    if programs is None:
        pytest.skip("PostgreSQL is not installed")
    with tempfile.TemporaryDirectory() as folder:
        user = "nobody" if os.geteuid() == 0 else None  # it refuses to run as root
        if user:
            shutil.chown(folder, user)

        def call(program, *arguments):
            command = [programs / program, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, user=user, cwd=folder, env={}, stdout=subprocess.DEVNULL)

        call("initdb", "--auth=trust", "--username=lab", "--encoding=UTF8", "--no-sync")
        call("pg_ctl", "-l", f"{folder}/log", "-o", f"-k {folder} -c listen_addresses='' -c fsync=off", "start")
        try:
            metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
            connection = metadata.createConnection(f"dbname='postgres' host='{folder}' user='lab'", {})
            connection.executeSql("CREATE EXTENSION postgis")
            yield connection
        finally:
            call("pg_ctl", "--mode=immediate", "stop")
