"""The field's vocabulary: what a cell says happened to a unit, and what a header hints at."""

import re
import unicodedata
from enum import Enum, StrEnum
from functools import lru_cache
from typing import NamedTuple


class Outcome(StrEnum):
    FAILED = "failed"
    CENSORED = "censored"
    LEFT = "left-censored"
    INTERVAL = "interval-censored"


class Said(NamedTuple):
    """A cell's outcome. It is `plain` if the word could hardly be about anything else."""

    outcome: Outcome
    plain: bool


_FAILURE = (
    r"fail(?:ed|ures?|s)?|events?|dead|deaths?|died|deceased|broken?|break|fractured?|ruptured?"
    r"|cracked|burst|uncensored|ausfall|ausgefallen|bruch|gebrochen|defekt|falla|fallo|falha"
)
_SURVIVAL = (
    r"censored|censur(?:ad[oa]s?|at[oi]|ée?s?)|zensiert|run ?outs?|ran out"
    r"|surviv(?:ed|ors?|ing)|durchl[aä]e?ufer|un(?:failed|failure|broken)"
)
_STILL_GOING = (
    r"cens|censor|censur[ae]|susp|suspend(?:ed)?|suspensions?|running|working|alive|living"
    r"|intact|intakt|operating|operational|functioning|functional|in (?:service|use|operation|test)"
    r"|active|ongoing|removed|withdrawn|stopped|discontinued|right(?: cens)?|rc|uf|nf|ro"
)
# The first that matches decides, so that "left censored" and "no failure" are read whole.
_PHRASES = (
    (r"^left ?cens\w*$", Outcome.LEFT, True),
    (r"^interval ?cens\w*$", Outcome.INTERVAL, True),
    (r"^(left|lc)$", Outcome.LEFT, False),
    (r"^(interval|ic)$", Outcome.INTERVAL, False),
    (r"^not? censored$|^(exact|observed)$", Outcome.FAILED, False),
    (rf"\b(no|not|non|never|without|didn t|kein|nicht)( yet)? ?({_FAILURE})\b", "censored", True),
    (
        rf"\b({_SURVIVAL})\b|^susp(ended|ension)?$|^still ({_STILL_GOING})",
        "censored",
        True,
    ),
    (rf"^(test )?({_STILL_GOING})( (at|after|on) .*)?$", Outcome.CENSORED, False),
    (rf"^({_FAILURE})$", Outcome.FAILED, True),
    (rf"\b({_FAILURE})\b", Outcome.FAILED, False),
)


def words_of(text: str) -> list[str]:
    """The words and numbers of `RunOut`, `failed_strength` or `Cens60`, in lower case."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text[:200]))
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def said_by(cell: str) -> Said | None:
    return _said(re.sub(r"\d+", "0", cell))  # numbered remarks and labels are then looked up once


@lru_cache(maxsize=4096)
def _said(text: str) -> Said | None:
    phrase = " ".join(words_of(text)).removeprefix("0 ")  # a code before its meaning, as in 1:dead
    for pattern, outcome, plain in _PHRASES:
        if re.search(pattern, phrase):
            return Said(Outcome(outcome), plain)
    return None


class Hint(Enum):
    """The words of a header that point to a role. A hint counts only if the contents agree."""

    CENSORED = rf"not ({_FAILURE})|{_SURVIVAL}|suspended|suspensions?|susp|alive|cnsr|running$"
    FAILED = rf"not censored|{_FAILURE}|observed"
    STATUS = "status"
    CENS = "cens|censor|censoring|censur[ae]|zensur"
    REMOVED = "removed|removals|withdrawn|withdrawals"
    AT_RISK = "(at|n) risk"
    COUNT = "counts?|qty|quantity|anzahl|(number|num|no) (of|in state)"
    FREQUENCY = "freq|frequency|n|number|num|units"  # also hertz, cycles or a row's number
    START = "start|lower|left|from|begin|last inspect(ed|ion)|xl"
    END = "end|upper|right|to|stop|xr"
    ENTRY = "entry|tstart|tl|trunc[a-z]*"


class Name(NamedTuple):
    """A header's hints, and its other words, which may say whose column it is."""

    hints: frozenset[Hint]
    rest: tuple[str, ...]


_GLUED = re.compile(r"(?<=\w)(?<!un)(failed|censored|status|removed)\b")
_FILLER = {"is", "has", "of", "at", "indicator", "ind", "code", "flag", "type", "items", "obs"}


@lru_cache(maxsize=4096)
def name_of(header: str) -> Name:
    phrase = _GLUED.sub(r" \1", " ".join(words_of(re.split(r"[(\[]", header)[0])))
    hints = set()
    for hint in Hint:
        phrase, found = re.subn(rf"\b({hint.value})\b", "", phrase)
        if found:
            hints.add(hint)
    return Name(frozenset(hints), tuple(word for word in phrase.split() if word not in _FILLER))


GROUP = re.compile(
    r"group|sample|label|role|series|variable|treatment|arm|type|kind|condition|category|level"
    r"|gauge.*|gage.*|gruppe|groupe|grupo|subset(id)?"
)
VALUE = re.compile(
    r"value|measurement|result|time|life(time)?|hours|days|cycles|strength|stress|load|force"
)
IDENTIFIER = re.compile(
    r"#|no|nr|id|index|row(names)?|obs|unnamed:\d+(\.\d+)?|\.\.\.\d+|date|year|timestamp"
    r"|(row|unit|test|run|sample|specimen|serial|part|item|batch|lot)[_.-]?(id|no|nr|number|#)"
    r"|.*[_.-]id"
)
COUNTER = re.compile(r"specimen|sample|unit|test|run|trial|rep(licate)?|item|batch|lot|number|n")
UNIT = re.compile(
    r"[kMG]?Pa|[kM]?N|N/mm[2²]|[kp]si|bar|k?V|[mcµμk]m|k?gf?|lbf?|°[CF]|%|k?Hz|rpm"
    r"|h|hrs?|hours|min|s|sec|days|cycles"
)
_BOOKKEEPING = (
    "batch|lot|heat|shift|operator|technician|inspector|tester|machine|rig|line|site|plant|lab"
    "|supplier|vendor|material|grade|sex|gender|side|position|orientation|colou?r|model|part"
    "|specimen|serial|rep|replicate|block|group|treatment|arm|charge|cavity|station"
    "|(tested|measured|checked)( by)?|by|prüfer|bediener|opérateur|operador|operatore|lote|lotto"
)
_QUANTITY = (
    "age|temp|temperature|humidity|volt|voltage|load|stress|strength|force|pressure|speed|length"
    "|width|thickness|diameter|area|mass|hardness|dose|time|life|hour|day|week|month|year"
    "|cycle|mile|mileage|km|distance|amplitude|gauge|gage|mm|hz|kv|mpa|rh"
)


def is_bookkeeping(header: str) -> bool:
    """A batch, an operator and the like: where a unit came from, not what became of it."""
    return _says_only(_BOOKKEEPING, header)


def is_quantity(header: str) -> bool:
    """Something measured, as its name or a unit in brackets shows."""
    has_unit = re.search(rf"[(\[]({UNIT.pattern})[)\]]", header)
    is_count = Hint.COUNT in name_of(header).hints
    return bool(has_unit and not is_count) or _says_only(_QUANTITY, header)


def is_remarks(header: str) -> bool:
    return _says_only("note|remark|comment|bemerkung", header)


def is_outcome(header: str) -> bool:
    """What became of a unit, in words too loose to make the column marks."""
    return _says_only("outcome|result|state|mode|cause|reason|end|disposition", header)


def _says_only(known: str, header: str) -> bool:
    """`test load` is a quantity, but `load flag` or `n at load` may be anything."""
    qualifier = rf"(({_BOOKKEEPING}|{known})s?|test|no|nr|number|id|name|c|k|max|min|\d+)"
    phrase = " ".join(words_of(re.split(r"[(\[]", header)[0]))
    is_qualified = all(re.fullmatch(qualifier, word) for word in phrase.split())
    return is_qualified and bool(re.search(rf"\b({known})s?\b", phrase))
