"""Loads the compiled module so that it calls the libraries that it was built for.

Sage's Singular makes its FLINT and GMP visible to the whole process, and they would take the place
of ours even if their versions differ. RTLD_DEEPBIND prevents that. It also bypasses a preloaded
malloc, so it is used only when needed.
"""

import ctypes
import importlib
import os
import sys

_SYMBOLS = ("flint_malloc", "pari_init_opts", "__gmpz_init")


def _flint_may_be_in_use() -> bool:
    try:
        with open("/proc/self/maps", "rb") as maps:
            return b"libflint" in maps.read()
    except OSError:
        return True


def _load() -> None:
    shared = _flint_may_be_in_use()
    flags, process = sys.getdlopenflags(), ctypes.CDLL(None)
    if any(hasattr(process, symbol) for symbol in _SYMBOLS):
        sys.setdlopenflags(flags | getattr(os, "RTLD_DEEPBIND", 0))
    try:
        core = importlib.import_module("._core", __package__)
    finally:
        sys.setdlopenflags(flags)
    if not shared:
        core.handle_out_of_memory()


_load()
