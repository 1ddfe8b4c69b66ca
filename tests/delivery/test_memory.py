"""The default of --max-pages, on made-up machines."""

from types import SimpleNamespace

import psutil
import pytest

from ssrel_edu.server.memory import PAGE_BYTES, pages_that_fit

GROUPS = "sys/fs/cgroup"
USED = f"anon {2 * PAGE_BYTES}\nfile {9 * PAGE_BYTES}\ntotal_rss {PAGE_BYTES}"


@pytest.mark.parametrize(
    ("free", "limits", "pages"),
    [
        (40.9, {}, 40),
        (0.5, {}, 3),
        (40, {"memory.max": "max"}, 40),
        (40, {"memory.max": 12 * PAGE_BYTES}, 10),
        (40, {"memory.max": 90 * PAGE_BYTES}, 40),
        (40, {"class/memory.max": 9 * PAGE_BYTES, "class/serve/memory.max": "max"}, 7),
        (40, {"other/memory.max": 9 * PAGE_BYTES}, 40),
        (40, {"memory/memory.limit_in_bytes": 6 * PAGE_BYTES}, 5),
    ],
)
def test_pages_fill_the_free_memory_or_a_containers_limit(
    free, limits, pages, tmp_path, monkeypatch
):
    memory = SimpleNamespace(available=int(free * PAGE_BYTES))
    monkeypatch.setattr(psutil, "virtual_memory", lambda: memory)
    for name, limit in limits.items():
        file = tmp_path / GROUPS / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"{limit}\n")
        file.with_name("memory.stat").write_text(USED)
    if limits:
        (tmp_path / "proc/self").mkdir(parents=True)
        (tmp_path / "proc/self/cgroup").write_text("0::/class/serve\n")
    assert pages_that_fit(tmp_path) == pages
