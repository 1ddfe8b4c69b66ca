"""How many pages this machine's memory can hold."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

PAGE_BYTES = 300_000_000  # a little over what the heaviest lesson does not share
# A laptop that reports little free memory can make room, and its one reader needs a few tabs.
FEWEST_PAGES = 3


def pages_that_fit(root: Path = Path("/")) -> int:
    free = min([psutil.virtual_memory().available, *_left_in_control_groups(root)])
    return max(FEWEST_PAGES, free // PAGE_BYTES)


def _left_in_control_groups(root: Path) -> Iterator[int]:
    """A container, or a service with a limit, sees the whole machine's memory but gets less."""
    top, own = root / "sys/fs/cgroup", ""
    with suppress(OSError):
        own = (root / "proc/self/cgroup").read_text().partition("0::/")[2].strip()
    for group in (Path(own), *Path(own).parents):
        yield from _left(top / group, "memory.max", "anon")
    yield from _left(top / "memory", "memory.limit_in_bytes", "total_rss")  # cgroup version 1


def _left(group: Path, limit_file: str, used_key: str) -> Iterator[int]:
    with suppress(OSError, ValueError, KeyError):  # no such group, or its limit is "max"
        usage = dict(line.split() for line in (group / "memory.stat").read_text().splitlines())
        yield int((group / limit_file).read_text()) - int(usage[used_key])
