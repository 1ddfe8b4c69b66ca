"""Voilà compiles its templates again for every page, which is half of the wait for the text."""

from types import CodeType

from jinja2 import BytecodeCache, Environment
from jinja2.bccache import Bucket
from voila import notebook_renderer
from voila.exporter import VoilaExporter


class _InMemory(BytecodeCache):
    def __init__(self) -> None:
        self._code: dict[tuple[str, str], CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


def compile_templates_once() -> None:
    """Voilà has no setting for its exporter, so this replaces it, in this process alone."""
    compiled = _InMemory()

    class CachingExporter(VoilaExporter):
        def _create_environment(self) -> Environment:
            environment = super()._create_environment()
            environment.bytecode_cache = compiled
            return environment

    notebook_renderer.VoilaExporter = CachingExporter
