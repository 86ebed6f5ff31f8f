"""The GIL, Ctrl-C, forks and the command."""

import multiprocessing
import signal
import subprocess
import sys
import threading
import time

import pytest

import lspec

ENDLESS = [
    "lspec.spectrum('2^1277-1')",
    "lspec.census(10**16)",
    "next(lspec.search('size=1000003', 'lopsided'))",
    "next(lspec.spectral_class(3).members(first='1e30000'))",
]


@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_interrupts_a_long_call(call):
    # The timer's thread can send the signal only if the call has released the GIL.
    script = f"""
import os, signal, threading, lspec
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print(lspec.kind("2^89-1"))
"""
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=True
    )
    assert ran.stdout == "non-excessive\n"


def test_other_threads_run_during_a_long_call():
    def factor():
        with pytest.raises(lspec.TimeLimitError):
            lspec.factor("2^1277-1", timeout=1)

    thread, turns = threading.Thread(target=factor), 0
    thread.start()
    while thread.is_alive():
        time.sleep(0.001)
        turns += 1
    assert turns > 10


def test_a_forked_child_can_use_threads_too():
    expected = lspec.census(10**8)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(lspec.census, [10**8]).get(timeout=120) == expected


def test_the_command_comes_with_the_package():
    for command in [["lspec"], [sys.executable, "-m", "lspec"]]:
        ran = subprocess.run(
            [*command, "spectrum"], input="45\nx\n", capture_output=True, text=True, check=False
        )
        assert (ran.stdout, ran.returncode) == ("45: 1 2 3 5 6 9\n", 2)
    assert (
        subprocess.check_output(["lspec", "--version"], text=True) == f"lspec {lspec.__version__}\n"
    )


def test_ctrl_c_ends_the_command_without_a_traceback():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(["lspec", "kind"], text=True, **pipes) as child:
        print(9, file=child.stdin, flush=True)
        assert child.stdout.readline() == "9: lopsided\n"
        child.send_signal(signal.SIGINT)
        assert (child.wait(), child.stderr.read()) == (-signal.SIGINT, "")
