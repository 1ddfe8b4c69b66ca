"""Pixels to PNG. Pillow tries five filters on each row, which takes longer than the drawing."""

import base64
import struct

import numpy as np
from numpy.typing import NDArray

try:
    from isal.isal_zlib import compress, crc32
except ImportError:  # ISA-L is not built for every processor, and zlib is only slower
    from zlib import compress, crc32

Pixels = NDArray[np.uint8]  # rows, columns, and red, green, blue and alpha

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RGBA = 6


def encode(pixels: Pixels) -> bytes:
    """An unfiltered PNG, which is no larger for a plot's flat colours."""
    height, width, _ = pixels.shape
    rows = np.empty((height, 1 + 4 * width), np.uint8)
    rows[:, 0] = 0  # each row starts with the number of its filter
    rows[:, 1:] = pixels.reshape(height, -1)
    header = struct.pack(">IIBBBBB", width, height, 8, _RGBA, 0, 0, 0)
    chunks = [b"IHDR" + header, b"IDAT" + compress(rows.data.cast("B"), 1), b"IEND"]
    return _SIGNATURE + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", crc32(chunk))
        for chunk in chunks
    )


def as_base64(png: bytes) -> str:
    return base64.b64encode(png).decode()
