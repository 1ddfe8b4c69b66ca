"""What a console or Markdown puts round a table or a vector, and which is no part of the data."""

import re

from ssrel_edu.core.errors import DataError

_BARS = str.maketrans("│┆", "||")
# Each is replaced by nothing, and leaves its line, so that rows keep their numbers.
_FRAME = re.compile(
    r"^(?:```\w*|[|: ]*+(?:---|===|(?<=:)-|-++:)[-=|:+ ]*+|[┌╞├└][─-╿]+|shape: \(.*)$"
    r"|^>(?: [^\W\d].*| *)$",
    re.MULTILINE,
)
_OMISSION = re.compile(
    r"^(?:#.{0,20} more rows?\b| *\[ reached .{0,60} omitted| *(?:\.\. +)?(?:(?:\.\.\.|…) *)++$"
    r"|\|(?: +… +\|)+$| *--- *\n *\d+:)",
    re.MULTILINE,
)
_SERIES = re.compile(r"^(?:Name: (.{1,80}), )?dtype: \w+ *$", re.MULTILINE)
_VECTOR = re.compile(r"^(?:(?:\$|> )(.{1,80})\n)? *\[(\d+)\] ", re.MULTILINE)


def without_frames(text: str) -> str:
    """Drop prompts, fences and rules, and write printed vectors as named lists."""
    text = text if text.isascii() else text.translate(_BARS)
    if cut := _OMISSION.search(text):
        row = text.count("\n", 0, cut.start()) + 1
        raise DataError(f"Row {row}: the table was printed only in part. Give it whole.")
    if series := _SERIES.search(text):  # pandas puts the name last, and an index on each line
        values = re.sub(r"(?m)^\S+ +(?=\S+$)", "", text[: series.start()])
        return text if text[series.end() :].strip() else f"{series[1] or 'series'}: {values}"
    vectors = 0

    def as_list(match: re.Match[str]) -> str:
        nonlocal vectors
        if match[2] != "1":
            return ""  # the same vector goes on
        vectors += 1
        name = re.sub("[:=,;`]", "", match[1] or "") or f"vector {vectors}"
        return "\n" * bool(match[1]) + f"{name}: "

    if re.search(r"^ *\[1\] +[-\d]", text, re.MULTILINE):
        text = _VECTOR.sub(as_list, text)
    return _FRAME.sub("", re.sub(r"(?m)^> (?=\S{1,80} *<- *c\()", "", text))
