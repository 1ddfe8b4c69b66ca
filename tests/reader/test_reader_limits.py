import io
import zipfile

import pytest

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader import limits
from ssrel_edu.reader.reading import read_samples


def test_exactly_the_limit_of_values_is_read_and_one_more_is_refused():
    text = "a,b\n" + "1,2\n" * 100_000
    assert sum(sample.n_failures for sample in read_samples(text=text).values()) == 200_000
    with pytest.raises(DataError, match="200,000"):
        read_samples(text=text + "3,\n")


def test_a_large_file_is_refused_without_being_read_to_its_end():
    file = io.BytesIO(b"1" * (2 * limits.MAX_BYTES))
    with pytest.raises(DataError, match="10 MB"):
        read_samples(file)
    assert file.tell() == limits.MAX_BYTES + 1


def test_a_workbook_that_unpacks_too_far_is_refused():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    with pytest.raises(DataError, match="unpacks to 60 MB"):
        read_samples(saved.getvalue())


def test_a_long_sheet_is_refused_before_it_is_parsed():
    saved = io.BytesIO()  # not a whole workbook, so parsing it would give another message
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "<row><c><v>1</v></c></row>" * 250_000)
    with pytest.raises(DataError, match="200,000"):
        read_samples(saved.getvalue())


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("a,b\n" + "1,2\n" * 300_000, "values"),
        ("a,b\n1,2\n" + "," * 4_000_000, "cells"),
        (",".join(f"c{i}" for i in range(2000)) + ("\n" + "1," * 2000) * 2, "columns"),
        ("group,value\n" + "".join(f"g{i // 2},1.5\n" for i in range(4000)), "groups"),
    ],
    ids=["values", "cells", "columns", "groups"],
)
def test_other_limits(text, what):
    with pytest.raises(DataError, match=f"too many {what}"):
        read_samples(text=text)
