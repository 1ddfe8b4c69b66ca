"""The reader's steps in order: rows, columns, roles, layout, samples, and then the doubts."""

from collections.abc import Sequence
from dataclasses import replace

from ssrel_edu.core.errors import DataError, SsrelError
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader import limits
from ssrel_edu.reader.assembly import build_sample
from ssrel_edu.reader.cells import Row, listing, quote
from ssrel_edu.reader.columns import Column, matching_columns
from ssrel_edu.reader.decoding import decode
from ssrel_edu.reader.delimited import split_text
from ssrel_edu.reader.doubts import account_for
from ssrel_edu.reader.durations import read_durations
from ssrel_edu.reader.layout import select
from ssrel_edu.reader.notation import Notation
from ssrel_edu.reader.options import ReadOptions, Remarks
from ssrel_edu.reader.parts import Tables, choose_parts, holding, split_parts
from ssrel_edu.reader.roles import Use
from ssrel_edu.reader.rule import assign_roles
from ssrel_edu.reader.table import build_columns, named_rows
from ssrel_edu.reader.workbook import is_workbook, read_workbook


class Sheet:
    """A file's columns. `uses` has their roles once `samples` has been tried, even in vain.

    Where each sample has a table of its own, both are those of the first table.
    """

    def __init__(self, content: bytes | str, names: Sequence[str], options: ReadOptions) -> None:
        limits.check_bytes(len(content))
        self.remarks = remarks = Remarks()
        self.uses: list[Use] = []
        self._size = 0
        self._parts: dict[str, tuple[list[Column], Remarks]] = {}
        pages: Tables
        if isinstance(content, bytes) and is_workbook(content):
            pages, self._delimiter = read_workbook(content, options.sheet, remarks), ""
        else:
            if isinstance(content, bytes):
                content = decode(content, options.encoding, names, remarks)
            rows, self._delimiter = split_text(content, options, names, remarks)
            if not self._delimiter:
                self.columns = named_rows(rows)
                return
            pages = {"": rows}
        holders = holding(pages, names) if len(pages) > 1 else []
        title, *rivals = holders or pages
        for tables in (pages if len(pages) > 1 else {}, split_parts(pages[title])):
            if not self._parts and options.group is None and options.layout != "long":
                parts = choose_parts(tables, names)
                self._find_parts(parts, names, options, is_sure=bool(names and not holders))
        if self._parts:
            self.columns, _ = next(iter(self._parts.values()))
            if names and holders and self._parts.keys() <= pages.keys() - {title}:
                remarks.warn(
                    f"The sheet {quote(title)} has these names too. To read it instead, set the "
                    "sheet option."
                )
            return
        if rivals:
            remarks.warn(
                f"The sheets {listing([title, *rivals])} could each hold the data; {quote(title)} "
                "was read. Set the sheet option to read another."
            )
        elif len(pages) > 1:
            remarks.note(f"The sheet {quote(title)} was read.")
        self.columns = self._columns(pages[title], names, options, remarks)

    def samples(
        self, names: Sequence[str], options: ReadOptions, *, lenient: bool = False
    ) -> dict[str, Sample]:
        """If `lenient`, a bad sample is left out with a warning while two remain."""
        self._size = 0
        if not self._parts:
            self.uses = assign_roles(self.columns, names, options)
            return self._samples(self.uses, names, options, self.remarks, lenient=lenient)
        samples = {}
        given = options.value
        options = replace(options, value=None, layout="wide")  # its other columns are no groups
        for title, (columns, remarks) in self._parts.items():
            is_titled = any(column.is_numeric for column in matching_columns(columns, title))
            value = [given] if given else [title] * is_titled
            try:
                uses = assign_roles(columns, value, options)
                self.uses = uses if columns is self.columns else self.uses
                found = self._samples(uses, value, options, remarks, lenient=False)
            except DataError as error:
                raise DataError(f"In {quote(title)}: {error}") from None
            if len(found) > 1:
                raise DataError(
                    f"In {quote(title)}, it is ambiguous which column holds the values: "
                    f"{listing(list(found))}. Set the value option."
                )
            ((label, samples[title]),) = found.items()
            self.remarks.note(f"The table {quote(title)} is one sample: {quote(label)}.")
            self.remarks.adopt(remarks, f"In {quote(title)}: ")
        return samples

    def _columns(
        self, rows: list[Row], names: Sequence[str], options: ReadOptions, remarks: Remarks
    ) -> list[Column]:
        read_durations(rows, [*names, options.value or ""], remarks)
        return build_columns(rows, self._delimiter, options.header, names, remarks)

    def _find_parts(
        self, tables: Tables, names: Sequence[str], options: ReadOptions, *, is_sure: bool
    ) -> None:
        """Unless nothing else can be meant, the tables are samples only if each holds just one."""
        try:
            for title, rows in tables.items():
                remarks = Remarks()
                columns = self._columns(rows, (), options, remarks)
                self._parts[title] = columns, remarks
                if is_sure:
                    continue
                if len(select(assign_roles(columns, (), options), (), options, Remarks())) != 1:
                    raise DataError("The table holds several samples.")
        except DataError:
            self._parts = {}
            if is_sure:
                raise

    def _samples(
        self,
        uses: list[Use],
        names: Sequence[str],
        options: ReadOptions,
        remarks: Remarks,
        *,
        lenient: bool,
    ) -> dict[str, Sample]:
        selections = select(uses, names, options, remarks)
        if not selections:
            raise DataError(
                "No column of the file holds mostly numbers. Give plain numbers, with any unit in "
                "the header, or set the delimiter option."
            )
        self._size += sum(len(each.column.filled(each.rows)) for each in selections)
        limits.check_count(self._size, limits.MAX_VALUES, "values")
        columns = [use.column for use in uses]
        notation = Notation(columns, self._delimiter, options.decimal, remarks)
        built, errors = [], []
        for selection in selections:
            try:
                built.append((selection, build_sample(selection, notation, remarks)))
            except SsrelError as error:
                if not lenient:
                    raise
                errors.append(error)
                remarks.warn(f"The sample {quote(selection.label)} was left out. {error}")
        if errors and len(built) < 2:
            raise errors[0]
        account_for(uses, built, bool(names or options.group), remarks)
        return {selection.label: sample for selection, sample in built}
