"""Limits, threads and progress for a call of the native part."""

import html
import itertools
import operator
import re
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
Progress: TypeAlias = Callable[[str, float | None], object]


@dataclass(frozen=True)
class Control:
    #: The seconds that are allowed, and those of them that are spent.
    timeout: tuple[float, float] | None
    memory: int | None
    threads: int
    progress: Progress | None


class Deadline:
    """One `timeout` for several calls, which take it in the place of a number."""

    def __init__(self, seconds: float) -> None:
        if not seconds > 0:
            raise ValueError(f"timeout must be a number of seconds above 0, not {seconds!r}")
        self.seconds, self._start = float(seconds), time.monotonic()

    @staticmethod
    def of(timeout: "float | Deadline | None") -> "Deadline | None":
        return timeout if timeout is None or isinstance(timeout, Deadline) else Deadline(timeout)

    def spent(self) -> float:
        return time.monotonic() - self._start


def shared(limits: Mapping[str, Any]) -> dict[str, Any]:
    """The same limits, with a `timeout` that runs from now through all calls that take them."""
    return {**limits, "timeout": Deadline.of(limits.get("timeout"))}


def whole(name: str, value: Any, least: int, most: int) -> int:
    """An option that is an integer, also one of SymPy, Sage or NumPy."""
    if not hasattr(value, "__index__") or not least <= operator.index(value) <= most:
        raise ValueError(f"{name} must be an integer from {least} to {most}, not {value!r}")
    return operator.index(value)


def _bytes(memory: int | str) -> int:
    if not isinstance(memory, str):
        return whole("memory", memory, 1, 2**63)
    size = re.fullmatch(r"(\d+(?:\.\d+)?) *([KMGT])(?:I?B)?", memory.upper())
    if size is None:
        raise ValueError(f'memory must be a number of bytes, or a size such as "500M" or "8G", not {memory!r}')
    return _bytes(int(float(size[1]) * 1024 ** " KMGT".index(size[2])))


def warn(message: str) -> None:
    """At the line that has called this package."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    own = itertools.takewhile(lambda frame: frame.f_globals.get("__package__") == __package__, frames)
    warnings.warn(message, stacklevel=len(list(own)) + 1)


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _Bar:
    """A progress bar in a notebook. It appears with the first report."""

    def __init__(self) -> None:
        self.handle: Any = None

    def show(self, markup: str) -> None:
        from IPython.display import HTML, display

        if self.handle is None:
            self.handle = display(HTML(markup), display_id=True)
        else:
            self.handle.update(HTML(markup))

    def __call__(self, line: str, share: float | None) -> None:
        value = "" if share is None else f' value="{share:.3f}"'
        self.show(f"<progress{value}></progress> <code>{html.escape(line)}</code>")


def call(
    method: Callable[..., T],
    *arguments: object,
    timeout: float | Deadline | None = None,
    memory: int | str | None = None,
    threads: int | None = None,
    progress: Progress | bool = True,
) -> T:
    """Calls a native method, whose last argument is its `Control`."""
    deadline = Deadline.of(timeout)
    bar = _Bar() if progress is True and in_notebook() else None
    try:
        control = Control(
            None if deadline is None else (deadline.seconds, deadline.spent()),
            None if memory is None else _bytes(memory),
            0 if threads is None else whole("threads", threads, 1, 4096),
            progress if callable(progress) else bar,
        )
        return method(*arguments, control)
    finally:
        if bar is not None and bar.handle is not None:
            bar.show("")
