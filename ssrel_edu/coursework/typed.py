"""Read a number as a student types it: `0,409`, `R = 0.409`, `13 units`, `1.8/(2.6+1.8)`."""

import ast
import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

LONGEST = 200  # characters; this also bounds how deep an expression nests

_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "^": "**", "²": "**2", "≈": "="}
)
_NUMBER = re.compile(r"(?<![a-z\d])(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?![\d,])")
_UNITS = re.compile(r"(?<=[\d)%])\s*((?:[^\W\d]+\s*)+)$")
_CONSTANTS = {"e": math.e, "pi": math.pi, "π": math.pi}
# These change the number before them, so they must not be dropped as units.
_NOT_UNITS = {*_CONSTANTS, "k", "hundred", "thousand", "million", "squared", "half", "i", "j"}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log": math.log,
}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}


@dataclass(frozen=True)
class Reading:
    """A value, with its significant figures and the place of its last: 0.41 has 2 and 0.01.

    The result of a calculation is not rounded, so it has no last place.
    """

    value: float
    figures: float = math.inf
    last_place: float = 0.0

    def is_rounding_of(self, exact: float) -> bool:
        # The excess admits a tie, such as 0.13 for 0.125, whichever way it was broken.
        return self.value != 0 and abs(self.value - exact) <= 0.5000001 * self.last_place


def read_number(response: object) -> list[Reading]:
    """Each way to read a response: "1,250" may hold a decimal comma or a thousands separator."""
    text = str(response)
    if len(text) > LONGEST:
        return []
    text = text.translate(_SIGNS).lower().rpartition("=")[2].strip().removesuffix(".")
    text = re.sub(r"per ?cent", "%", text)
    text = re.sub(r"(?<=\d)\s(?=\d{3}(?!\d))", "", text)
    if (units := _UNITS.search(text)) and _NOT_UNITS.isdisjoint(units[1].split()):
        text = text[: units.start()]
    spellings = text.replace(",", "."), _GROUPED.sub(lambda m: m[0].replace(",", ""), text)
    readings = map(_read, dict.fromkeys(spellings))
    return [reading for reading in readings if reading and math.isfinite(reading.value)]


def _read(text: str) -> Reading | None:
    scale = 0.01 if text.endswith("%") else 1.0
    text = text.removesuffix("%").strip()
    try:
        if _NUMBER.fullmatch(text.removeprefix("-")):
            return _literal(text, scale)
        # As floats, 007 is allowed and 9**9**9 overflows at once.
        expression = _NUMBER.sub(lambda number: f" {float(number[0])!r} ", text).strip()
        if not re.fullmatch(r"[a-zπ\d.+\-*/() ]+", expression):
            return None
        return Reading(scale * _evaluate(ast.parse(expression, mode="eval").body))
    except (ArithmeticError, SyntaxError, ValueError, MemoryError):
        return None


def _literal(text: str, scale: float) -> Reading:
    number = Decimal(text) if "." in text else Decimal(text).normalize()  # 1300 has two figures
    _, digits, exponent = number.as_tuple()
    return Reading(scale * float(number), len(digits), scale * 10.0 ** int(exponent))


def _evaluate(node: ast.expr) -> float:
    match node:
        case ast.Constant(float(value)):
            return value
        case ast.Name(name) if name in _CONSTANTS:
            return _CONSTANTS[name]
        case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_evaluate(operand))
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_evaluate(left), _evaluate(right))
        case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](_evaluate(argument))
    raise ValueError("not arithmetic")
