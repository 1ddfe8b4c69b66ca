"""How a column of marks says which units failed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum

from ssrel_edu.core.errors import DataError
from ssrel_edu.reader.cells import code_of, listing, quote, stem
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.words import (
    Hint,
    Outcome,
    is_bookkeeping,
    is_quantity,
    name_of,
    said_by,
    words_of,
)

FAILED, CENSORED, LEFT, INTERVAL = Outcome

_YES = {"1", "true", "t", "yes", "y", "wahr", "vrai", "ja"}
_NO = {"0", "false", "no", "n", "falsch", "faux", "nein"}
_TICKS = {"x", "✓", "+", "*", "yes", "y"}  # with nothing in the other rows
_LETTERS = {"f": FAILED, "s": CENSORED, "c": CENSORED, "r": CENSORED, "l": LEFT, "i": INTERVAL}
# Beside "fail" these may be a verdict on a measured value, so they need a name such as status.
_VERDICTS = dict.fromkeys(("pass", "passed", "ok", "good"), CENSORED)
_SURPYVAL = {"-1": LEFT, "0": FAILED, "1": CENSORED, "2": INTERVAL}
_LEGEND = re.compile(r"(\w+)\s*[=:]\s*([^\W\d_]+(?:[ -][^\W\d_]{2,})?)(?!\s*[=:])")


class Basis(IntEnum):
    """Why a column has its role. Of two columns of marks, the one with the better basis is used."""

    GUESS = 1
    CUSTOM = 2
    WORDS = 3
    NAME = 4
    OPTION = 5


@dataclass(frozen=True)
class Coding:
    """The outcome of each mark; "" is an empty cell. `doubt` says why the reverse is possible."""

    outcomes: Mapping[str, Outcome]
    basis: Basis
    doubt: str = ""
    is_from_name: bool = False

    def read(self, column: Column, row: int) -> Outcome:
        cell = column.cells.get(row, "")
        code = code_of(cell)
        if code in self.outcomes:
            return self.outcomes[code]
        is_gap = code not in column.codes and code in ("", "*")
        found = f"{quote(cell)} is not 0 or 1, nor a word for what happened"
        options = f", or give {column.each_as_failure()}" * (not is_gap or len(column.codes) == 1)
        raise DataError(
            f"{column.where(row)}: {'the mark is missing' if is_gap else found}. Correct it"
            f"{options}. If the column is not about censoring, give {column.option('ignore')}."
        )

    def describe(self, column: Column) -> str:
        """Such as "F = failed, S = censored"."""
        shown = sorted(code for code in column.codes if code in self.outcomes)
        spell = str if column.is_numeric else quote
        parts = [f"{spell(column.codes[code])} = {self.outcomes[code]}" for code in shown[:4]]
        blank = [f"empty = {self.outcomes['']}"] if "" in self.outcomes and len(shown) < 2 else []
        return ", ".join(parts + ["..."] * (len(shown) > 4) + blank)

    def reversal(self, column: Column) -> str:
        """The option that reads the column the other way round."""
        if "1" in self.outcomes and column.codes.keys() <= {"0", "1"}:
            return column.option("censored" if self.outcomes["1"] is FAILED else "failed")
        if self.basis is Basis.GUESS and not column.is_numeric:
            return column.option("ignore")
        censored = (c for code, c in column.codes.items() if self.outcomes.get(code) is CENSORED)
        return column.option("failed", next(censored, None))


def given_coding(column: Column, given: Mapping[str, Outcome]) -> Coding:
    """The marks that options name. Every other mark is the opposite, if one kind was named."""
    outcomes: dict[str, Outcome] = {}
    for value, outcome in given.items():
        code = code_of(value)
        alike = next((kind for kind in (_YES, _NO) if code in kind & {"0", "1"}), {code})
        are_flags = is_flags(set(column.codes))
        is_known = len(alike) > 1 and are_flags
        if len(column.codes) == 1:  # a sample in which every unit failed has no other mark
            said = said_by(only := next(iter(column.codes)))
            is_known |= (said.outcome if said else _LETTERS.get(only)) is _opposite(outcome)
        if code and code not in column.codes and not is_known:
            raise DataError(
                f"The column {quote(column.name)} never holds {quote(value)}. It holds "
                f"{listing(list(column.tally))}. Name one, as in COLUMN=VALUE."
            )
        outcomes |= dict.fromkeys(alike if are_flags else [code], outcome)
    others = [code for code in column.codes if code not in outcomes]
    if not (column.is_numeric and others):  # between 0 and 1, an empty cell is a slip
        others.append("")
    kinds = set(given.values())
    for code in others:
        said = said_by(code)
        if said and (len(kinds) > 1 or said.outcome in (LEFT, INTERVAL)):
            outcomes.setdefault(code, said.outcome)
        elif len(kinds) == 1:
            outcomes.setdefault(code, CENSORED if FAILED in kinds else FAILED)
    return Coding(outcomes, Basis.OPTION)


def find_coding(column: Column) -> Coding | None:
    """Words speak for themselves. Numbers and yes or no need a name that says which is which."""
    codes, is_named = set(column.codes), column.is_named_as_marks
    if not codes:
        return None
    legend = {
        code_of(code): said.outcome
        for code, word in _LEGEND.findall(column.header)
        if (said := said_by(word) or said_by(words_of(word)[0]))
    }
    if legend.keys() & (codes | {"0", "1"}) and len(codes) <= max(2, len(legend)):
        flags = _flags(legend.get("1") or _opposite(legend.get("0")), codes)
        others = dict.fromkeys(codes, _opposite(next(iter(legend.values()))))
        return Coding((flags if codes <= flags.keys() else others) | legend, Basis.NAME)
    if words := None if column.is_numeric else _by_words(column, is_named):
        return words
    coding = _by_name(column, codes)
    return coding and replace(coding, is_from_name=is_named)


def _opposite(outcome: Outcome | None) -> Outcome:
    return FAILED if outcome is CENSORED else CENSORED


def _flags(one: Outcome, codes: set[str]) -> dict[str, Outcome]:
    no = _NO | ({"f"} if "t" in codes else set())
    return dict.fromkeys(_YES, one) | dict.fromkeys(no, _opposite(one))


def is_flags(codes: set[str]) -> bool:
    """Whether they all say yes or no, as 1 and 0 or T and F do."""
    return codes <= _flags(FAILED, codes).keys()


def _by_words(column: Column, is_named: bool) -> Coding | None:
    codes = column.codes
    said = {code: found for code, cell in codes.items() if (found := said_by(cell))}
    known = {code: found.outcome for code, found in said.items()}
    if codes.keys() <= known.keys() | _LETTERS.keys():
        known |= {code: _LETTERS[code] for code in codes if code in _LETTERS}
    kinds, unknown = set(known.values()), codes.keys() - known.keys()
    is_plain = any(found.plain and found.outcome is not FAILED for found in said.values())
    basis = Basis.NAME if is_named else Basis.WORDS
    if not unknown and len(kinds) > 1 and (is_named or is_plain or kinds & {FAILED, INTERVAL}):
        is_other = is_bookkeeping(column.header) or is_quantity(column.header)
        if not said and (is_other or stem(column.header) == "sample"):
            return Coding(known, Basis.GUESS, "they may be mere labels")
        return Coding(known, basis)
    if is_named and unknown and unknown <= _YES | _NO:
        return None
    if is_named and FAILED in kinds and unknown and unknown <= _VERDICTS.keys():
        return Coding(known | _VERDICTS, Basis.GUESS, "a pass may be a verdict, not a survival")
    if is_named and {FAILED, CENSORED} <= kinds and name_of(column.header).rest == ():
        return Coding(known, basis)  # its other words are slips, to be refused
    # In remarks, or modes of failure, only the units that did not fail are sure to be named.
    is_lone = kinds == {CENSORED} and bool(said) and not unknown and "right" not in codes
    if not (is_plain or is_lone or (is_named and CENSORED in kinds)):
        return None
    outcomes = dict.fromkeys([*codes, ""], FAILED) | known
    if unknown or not (is_plain or is_named):
        return Coding(outcomes, Basis.GUESS, "whatever does not say censored is taken as a failure")
    return Coding(outcomes, Basis.WORDS)


def _by_name(column: Column, codes: set[str]) -> Coding | None:
    key = stem(column.header)
    if (key == "c" or column.hints(Hint.CENS)) and "-1" in codes and codes <= _SURPYVAL.keys():
        return Coding(_SURPYVAL, Basis.CUSTOM)
    is_status = column.hints(Hint.STATUS, Hint.CENS) or key == "event"
    if is_status and "2" in codes and codes <= {"1", "2"}:
        doubt = "that is the custom in R and Minitab, but not everywhere"
        return Coding({"1": CENSORED, "2": FAILED}, Basis.CUSTOM, doubt)
    if column.hints(Hint.CENSORED):
        coding = Coding(_flags(CENSORED, codes), Basis.NAME)
    elif column.hints(Hint.CENS) or (key == "c" and column.is_binary):
        doubt = "so JMP reads it, but R and Minitab mean the opposite" * bool(codes & _YES)
        coding = Coding(_flags(CENSORED, codes), Basis.CUSTOM if key != "c" else Basis.GUESS, doubt)
    elif column.hints(Hint.FAILED, Hint.STATUS):
        is_usual = column.hints(Hint.STATUS) or re.search("failed|event", key)
        coding = Coding(_flags(FAILED, codes), Basis.NAME if is_usual else Basis.CUSTOM)
    elif key in ("e", "d", "delta", "δ") and column.is_binary:
        return Coding(_flags(FAILED, codes), Basis.GUESS, "that is the custom for such a name")
    else:
        return None
    if len(codes) == 1 and codes <= _TICKS and not coding.doubt and not column.hints(Hint.STATUS):
        one = coding.outcomes["1"]
        return Coding({**dict.fromkeys(codes, one), "": _opposite(one)}, coding.basis)
    if is_flags(codes):
        return coding
    # Under a name that can mean nothing else, strange marks must be refused, not passed over.
    is_sure = re.search("(failed|event|status|censored|censor|cens|suspended)$", key)
    if not is_sure or (column.is_numeric and not (codes & {"0", "1", "2"} and len(codes) < 6)):
        return None
    words = {code: said.outcome for code, cell in column.codes.items() if (said := said_by(cell))}
    words |= {"f": FAILED} if codes == {"f"} else {}
    return Coding({**coding.outcomes, **words}, coding.basis)
