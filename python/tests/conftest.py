import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def times():
    return [[5, 9, 8], [9, 3, 10], [9, 4, 5], [4, 8, 8], [3, 5, 6]]


@pytest.fixture
def command():
    def run(*arguments):
        words = [sys.executable, "-m", "wright", *map(str, arguments)]
        return subprocess.run(words, capture_output=True, text=True, check=False)

    return run


@pytest.fixture
def command_json(command):
    return lambda *arguments: [json.loads(line) for line in command(*arguments).stdout.splitlines()]
