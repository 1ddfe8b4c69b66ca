"""The reader's steps in order: rows, columns, roles, layout, samples, and then the doubts."""

from collections.abc import Sequence

from ssrel_edu.core.errors import DataError, SsrelError
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader import limits
from ssrel_edu.reader.assembly import build_sample
from ssrel_edu.reader.cells import quote
from ssrel_edu.reader.decoding import decode
from ssrel_edu.reader.delimited import split_text
from ssrel_edu.reader.doubts import account_for
from ssrel_edu.reader.durations import read_durations
from ssrel_edu.reader.layout import select
from ssrel_edu.reader.notation import Notation
from ssrel_edu.reader.options import ReadOptions, Remarks
from ssrel_edu.reader.roles import Use
from ssrel_edu.reader.rule import assign_roles
from ssrel_edu.reader.table import build_columns, named_rows
from ssrel_edu.reader.workbook import is_workbook, read_workbook


class Sheet:
    """A file's columns. `uses` has their roles once `samples` has been tried, even in vain."""

    def __init__(self, content: bytes | str, names: Sequence[str], options: ReadOptions) -> None:
        limits.check_bytes(len(content))
        self.remarks = remarks = Remarks()
        self.uses: list[Use] = []
        if isinstance(content, bytes) and is_workbook(content):
            rows, delimiter = read_workbook(content, options.sheet, names, remarks), None
        else:
            if isinstance(content, bytes):
                content = decode(content, options.encoding, names, remarks)
            rows, delimiter = split_text(content, options, names, remarks)
        self._delimiter = delimiter or ""
        if delimiter == "":
            self.columns = named_rows(rows)
        else:
            read_durations(rows, [*names, options.value or ""], remarks)
            self.columns = build_columns(rows, self._delimiter, options.header, names, remarks)

    def samples(
        self, names: Sequence[str], options: ReadOptions, *, lenient: bool = False
    ) -> dict[str, Sample]:
        """If `lenient`, a bad sample is left out with a warning while two remain."""
        self.uses = assign_roles(self.columns, names, options)
        selections = select(self.uses, names, options, self.remarks)
        if not selections:
            raise DataError(
                "No column of the file holds mostly numbers. Give plain numbers, with any unit in "
                "the header, or set the delimiter option."
            )
        size = sum(len(selection.column.filled(selection.rows)) for selection in selections)
        limits.check_count(size, limits.MAX_VALUES, "values")
        notation = Notation(self.columns, self._delimiter, options.decimal, self.remarks)
        built, errors = [], []
        for selection in selections:
            try:
                built.append((selection, build_sample(selection, notation, self.remarks)))
            except SsrelError as error:
                if not lenient:
                    raise
                errors.append(error)
                self.remarks.warn(f"The sample {quote(selection.label)} was left out. {error}")
        if errors and len(built) < 2:
            raise errors[0]
        account_for(self.uses, built, bool(names or options.group), self.remarks)
        return {selection.label: sample for selection, sample in built}
