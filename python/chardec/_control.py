"""Time limits, threads and progress for a call of the native part."""

import html
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

Progress: TypeAlias = Callable[[str, float | None], object]
Control: TypeAlias = tuple[float | None, int, Progress | None]

#: For work that is over at once.
PLAIN: Control = (None, 0, None)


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


@contextmanager
def controlled(
    timeout: float | None = None, threads: int | None = None, progress: Progress | bool = True
) -> Iterator[Control]:
    if timeout is not None and not timeout > 0:
        raise ValueError(f"timeout must be a number of seconds above 0, not {timeout!r}")
    if threads is not None and not (isinstance(threads, int) and 1 <= threads <= 4096):
        raise ValueError(f"threads must be an integer from 1 to 4096, not {threads!r}")
    bar = _Bar() if progress is True and in_notebook() else None
    try:
        yield timeout, threads or 0, progress if callable(progress) else bar
    finally:
        if bar is not None and bar.handle is not None:
            bar.show("")
