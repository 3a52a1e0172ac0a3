"""Signals, threads, processes and notebooks."""

import doctest
import importlib
import multiprocessing
import pkgutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import nbclient
import nbformat
import pytest

import chardec

ROOT = Path(__file__).parents[2]


def cyclic(n):
    sums = [" + ".join("*".join(f"x{(i + j) % n}" for j in range(k)) for i in range(n)) for k in range(1, n)]
    return [*sums, "*".join(f"x{i}" for i in range(n)) + " - 1"]


ENDLESS = cyclic(12)


def test_a_time_limit_raises_and_work_goes_on():
    with pytest.raises(TimeoutError):
        chardec.groebner(ENDLESS, timeout=0.2, threads=1)
    assert chardec.groebner(cyclic(4), threads=1).dimension == 1


def test_ctrl_c_interrupts_and_other_threads_run():
    # The signal can only come if the lock is released.
    started = threading.Event()
    threading.Thread(target=lambda: started.wait() and signal.raise_signal(signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        chardec.groebner(ENDLESS, progress=lambda *_: started.set(), timeout=60)


def test_a_panic_is_an_exception():
    with pytest.raises(RuntimeError, match="a bug in chardec"):
        chardec._native.Circuit().evaluate(0, chardec.Ring("x")._native)
    assert chardec.solve("x = 1")[0]["x"] == 1


def test_a_limit_has_its_own_exception():
    with pytest.raises(chardec.LimitError, match="exponent") as caught:
        chardec.Ring("x")("x^2147483647") ** 2
    assert isinstance(caught.value, OverflowError)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_results_cross_processes(method):
    here = [chardec.decompose(cyclic(n)) for n in (3, 4)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(chardec.decompose, [cyclic(3), cyclic(4)]).get(60) == here
        assert pool.apply_async(chardec.Polynomial.monic, [2 * here[0][0].basis[0]]).get(60) == here[0][0].basis[0]


def test_a_checkpoint_is_resumed(tmp_path):
    assert chardec.decompose(cyclic(4), checkpoint=tmp_path) == chardec.decompose(cyclic(4), checkpoint=tmp_path)
    with pytest.raises(ValueError, match="checkpoint"):
        chardec.decompose(cyclic(3), checkpoint=tmp_path)


def test_strings_need_neither_sympy_nor_sage():
    script = (
        "import chardec, sys; repr(chardec.solve(['x^2 = 2'])); sys.exit(bool({'sympy', 'sage'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_examples_in_docstrings_and_the_manual_are_real():
    names = ["chardec", *(f"chardec.{module.name}" for module in pkgutil.iter_modules(chardec.__path__))]
    outcomes = [doctest.testmod(importlib.import_module(name)) for name in names]
    for page in [ROOT / "README.md", ROOT / "python/README.md", *ROOT.glob("docs/*.md")]:
        text = page.read_text(encoding="utf-8").replace("\n~~~\n", "\n\n")
        outcomes.append(doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)))
    assert sum(own.failed for own in outcomes) == 0 and sum(own.attempted for own in outcomes) > 40


def test_the_notebook_shows_formulas_a_picture_and_a_bar():
    notebook = nbformat.read(ROOT / "python/tour.ipynb", as_version=4)
    messages = []
    client = nbclient.NotebookClient(notebook, timeout=120)
    process = client.process_message
    client.process_message = lambda message, *rest: (messages.append(str(message["content"])), process(message, *rest))[
        1
    ]
    client.execute()
    for shown in ["text/latex", "image/svg+xml", "<progress"]:
        assert any(shown in message for message in messages), shown
