import os
import sysconfig

import pytest


@pytest.fixture(autouse=True)
def installed_command(monkeypatch):
    """`lspec` in a test is the command that was installed with the package."""
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
