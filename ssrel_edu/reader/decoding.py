"""From a file's bytes to its text."""

import codecs
from collections.abc import Sequence

from ssrel_edu.core.errors import DataError, SettingError
from ssrel_edu.reader.cells import name_key
from ssrel_edu.reader.options import Remarks

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("mac_roman", "cp850", "cp866", "koi8_r", "iso8859_2", "cp932", "gbk", "big5", "cp949"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls or a password-protected workbook",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"{\\rtf": "a rich-text document",
}
SAVE_AS = "Save the data as CSV or as an ordinary .xlsx workbook."


def decode(content: bytes, encoding: str | None, names: Sequence[str], remarks: Remarks) -> str:
    """Decode by the option, else by what the bytes declare, else as UTF-8 or a code page."""
    for start, kind in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise DataError(f"The file is {kind}, which cannot be read. {SAVE_AS}")
    declared = encoding or _declared_encoding(content)
    try:
        text = content.decode(declared or "utf-8")
    except LookupError:
        raise SettingError(f"Unknown encoding {encoding!r}. Try utf-8 or cp1252.") from None
    except UnicodeError:
        if declared:
            raise DataError(f"The file is not valid {declared} text. {SAVE_AS}") from None
        text = _decode_legacy(content, names, remarks)
    if sum(char < "\t" for char in text[:4096].rstrip("\0")) > 3:
        raise DataError(f"The file is not a text table. {SAVE_AS}")
    return text


def _declared_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows itself by the zero byte beside each digit.
    head = content[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_legacy(content: bytes, names: Sequence[str], remarks: Remarks) -> str:
    """Digits are the same in every code page, so only the names asked for can tell them apart."""
    wanted = [name_key(name) for name in names if not name.isascii()]
    for page in _CODE_PAGES if wanted else ():
        text = content.decode(page, errors="replace")
        lines = "".join({line for line in text.splitlines() if not line.isascii()})
        searched = name_key(lines)
        if all(name in searched for name in wanted):
            remarks.note(f"The text was read as {page}, which spells the names you gave.")
            return text
    remarks.note(
        "The text is not UTF-8 and was read as Western European (cp1252). "
        "If a name looks wrong, set the encoding option."
    )
    return content.decode("cp1252", errors="replace")
