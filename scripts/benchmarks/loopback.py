"""A real Dask cluster on this machine's loopback, for tests and benchmarks."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import distributed
import headless


class Cluster:
    """Its scheduler has no Plumbline on its path, and its workers have only that."""

    def __init__(self, folder: Path, environment: Mapping[str, str]) -> None:
        self._folder, self._environment = folder, {**os.environ, "PYTHONPATH": "", **environment}
        self.processes: list[subprocess.Popen[bytes]] = []
        self.address = ""

    def _start(
        self, program: str, *words: str, path: str = "", python: Path | str = sys.executable
    ) -> subprocess.Popen[bytes]:
        command = [str(python), "-m", f"distributed.cli.dask_{program}", *words, "--host", "127.0.0.1"]
        command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        environment = {**self._environment, "PYTHONPATH": path}
        self.processes.append(subprocess.Popen(command, cwd=self._folder, env=environment, stderr=subprocess.DEVNULL))
        return self.processes[-1]

    def start_scheduler(self, protocol: str) -> None:
        card = self._folder / "scheduler.json"
        scheduler = self._start("scheduler", "--port", "0", "--protocol", protocol, "--scheduler-file", str(card))
        while not (card.exists() and card.read_text().rstrip().endswith("}")):
            if scheduler.poll() is not None:
                raise RuntimeError("the scheduler did not start")
            time.sleep(0.1)
        self.address = json.loads(card.read_text())["address"]

    def client(self) -> distributed.Client:
        return distributed.Client(self.address, set_as_default=False)

    def add_workers(
        self, count: int, plugin: Path = headless.ROOT, python: Path | str = sys.executable
    ) -> list[subprocess.Popen[bytes]]:
        (path := self._folder / f"path{len(self.processes)}").mkdir()
        (path / "plumbline").symlink_to(plugin)
        with self.client() as client:
            wanted = len(client.nthreads()) + count
            words = (self.address, "--nthreads", "1", "--no-nanny")
            workers = [self._start("worker", *words, path=str(path), python=python) for _ in range(count)]
            client.wait_for_workers(wanted, timeout=120)
        return workers


@contextmanager
def started(folder: Path, protocol: str = "tcp", **environment: str) -> Iterator[Cluster]:
    """With no workers yet."""
    cluster = Cluster(folder, environment)
    try:
        cluster.start_scheduler(protocol)
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()
