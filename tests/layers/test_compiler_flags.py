"""The library refuses to compile under flags that break its rounding bounds."""

import os
import platform
import subprocess
from pathlib import Path

import pytest

HEADER = Path(__file__).resolve().parents[2] / "src/base/floating_point.hpp"
UNSAFE = [
    "-ffast-math",
    "-Ofast",
    "-ffinite-math-only",
    "-funsafe-math-optimizations",
    "-fassociative-math -fno-signed-zeros -fno-trapping-math",
    "-freciprocal-math",
    *(["-mno-sse -mfpmath=387"] if platform.machine() == "x86_64" else []),
]


def compile_header(flags: str) -> subprocess.CompletedProcess[str]:
    command = [os.environ.get("CXX", "c++"), "-std=c++20", "-fsyntax-only", *flags.split()]
    text = f'#include "{HEADER}"'
    return subprocess.run([*command, "-xc++", "-"], input=text, capture_output=True, text=True)


@pytest.mark.parametrize("flags", UNSAFE)
def test_unsafe_flags_are_refused(flags):
    done = compile_header(flags)
    assert done.returncode != 0 and "need IEEE arithmetic" in done.stderr


def test_ordinary_flags_are_taken():
    assert compile_header("-O3 -fno-math-errno").returncode == 0
