"""Runs the examples in README.md and docs/, each page in a fresh folder.

A fenced block is run if its language is `console` (prompt "$ "), `gp` (prompt "? ") or `pycon`
(doctest). In the output shown, "..." stands for anything and all white space is alike. A command
that shows no output must succeed. A `cpp` or `cmake` block must quote a file of examples/ if the
line before it names one.
"""

import doctest
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
MARK = "end of one input"


def exchanges(block, prompt):
    """Pairs of input and output. A backslash continues an input."""
    before, *parts = re.split(rf"^{re.escape(prompt)} ", block, flags=re.MULTILINE)
    assert parts and not before, f"a block must start with the prompt {prompt}:\n{block}"
    return [tuple(re.split(r"(?<!\\)\n", part, maxsplit=1)) for part in parts]


def assert_shown(given, shown, output):
    matches = doctest.OutputChecker().check_output(shown, output, FLAGS)
    assert matches, f"{given}\nThe page shows:\n{shown}\nThe output is:\n{output}"


def run(command, **options):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.run(command, encoding="utf-8", **streams, **options)


def check_console(block):
    for command, shown in exchanges(block, "$"):
        done = run(["bash", "-c", command], stdin=subprocess.DEVNULL)
        if shown.strip():
            assert_shown(command, shown, done.stdout)
        else:
            assert done.returncode == 0, f"{command}\n{done.stdout}"


def check_gp(blocks):
    """The blocks of a page are one GP session."""
    pairs = [pair for block in blocks for pair in exchanges(block, "?")]
    script = "".join(f'{given}\nprint("{MARK}")\n' for given, _ in pairs)
    outputs = run(["gp", "-q", "-f"], input=script).stdout.split(MARK + "\n")[:-1]
    for (given, shown), output in zip(pairs, outputs, strict=True):
        assert_shown(given, re.sub(r"^%\d+ = ", "", shown), output)


def check_python(block, names):
    test = doctest.DocTestParser().get_doctest(block, names, "block", None, 0)
    outcome = doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False)
    assert outcome.attempted and not outcome.failed, block
    names.update(test.globs)


def check_page(text):
    names, gp_blocks = {}, []
    for match in BLOCK.finditer(text):
        language, block = match.groups()
        if language == "console":
            check_console(block)
        elif language == "pycon":
            check_python(block, names)
        elif language == "gp":
            gp_blocks.append(block)
        elif quoted := re.search(r"`(examples/\S+)`:\s*\Z", text[: match.start()]):
            assert block == Path(quoted[1]).read_text(encoding="utf-8")
    if gp_blocks:
        check_gp(gp_blocks)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for name in ("gp", "examples"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)


def has_examples(page):
    languages = {language for language, _ in BLOCK.findall(page.read_text(encoding="utf-8"))}
    return languages & {"console", "pycon", "gp", "cpp"}


@pytest.mark.parametrize(
    "page", list(filter(has_examples, PAGES)), ids=lambda page: str(page.relative_to(ROOT))
)
def test_page(page):
    check_page(page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "page",
    [
        "```console\n$ echo 1\n2\n```",
        "```console\n$ false\n```",
        "```pycon\n>>> 1\n2\n```",
        "```gp\n? 1\n2\n```",
        "`examples/cmake/example.cpp`:\n\n```cpp\nint main() {}\n```",
    ],
)
def test_a_wrong_example_is_noticed(page):
    with pytest.raises(AssertionError):
        check_page(page)
