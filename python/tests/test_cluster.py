"""The census on real worker processes, on loopback."""

import json
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import lspec

X = 3 * 10**13


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "processes": True}
    with (
        LocalCluster(host="127.0.0.1", dashboard_address=None, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def expected():
    return lspec.census(X)


def parts_in(checkpoint):
    return checkpoint.read_text().count("\npart ") if checkpoint.exists() else 0


def test_each_worker_builds_its_table_once(client):
    def cache():
        from lspec._cluster import job_for

        return job_for.cache_info()._asdict()

    before = client.run(cache)
    assert lspec.census(10**11, client=client) == lspec.census(10**11)
    for worker, after in client.run(cache).items():
        assert after["misses"] == before[worker]["misses"] + 1
        assert after["hits"] > before[worker]["hits"]


def test_small_jobs_and_windows(client):
    for first, last in [(1, 1), (1, 1000), (10**12, 10**12 + 10**7), (2**64, 2**64 + 300)]:
        assert lspec.census(last, first=first, client=client) == lspec.census(last, first=first)


def test_the_command_and_the_cluster_share_a_checkpoint(client, expected, tmp_path):
    checkpoint = tmp_path / "census.txt"
    command = ["lspec", "census", str(X), "--json", "--checkpoint", checkpoint]
    with subprocess.Popen([*command, "--threads", "1"]) as child:
        while not parts_in(checkpoint) and child.poll() is None:
            time.sleep(0.01)
        child.kill()
    started = parts_in(checkpoint)
    assert lspec.census(X, client=client, checkpoint=checkpoint) == expected
    assert 0 < started < parts_in(checkpoint)
    assert json.loads(subprocess.check_output(command))["excessive"] == str(expected.excessive)
    with pytest.raises(lspec.CheckpointError, match="another job"):
        lspec.census(X + 1, client=client, checkpoint=checkpoint)


def test_a_worker_killed_midway_changes_no_count(client, expected):
    def finished_tasks(dask_worker):
        return dask_worker.state.executed_count

    address, victim = next(iter(client.run(os.getpid).items()))
    before = client.run(finished_tasks)[address]
    with ThreadPoolExecutor(1) as pool:
        census = pool.submit(lspec.census, X, client=client)
        while client.run(finished_tasks)[address] < before + 2 and not census.done():
            time.sleep(0.01)
        assert not census.done()
        os.kill(victim, signal.SIGKILL)
        assert census.result(timeout=600) == expected
    assert victim not in client.run(os.getpid).values()


def test_a_time_out_ends_the_wait(client):
    with pytest.raises(lspec.TimeLimitError):
        lspec.census(10**15, client=client, timeout=0.3)
