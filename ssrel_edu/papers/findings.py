"""From recomputed numbers to checks: columns first, then cells, then the paper's contradictions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ssrel_edu.papers.columns import CONTRADICTED, MATCHES, column_key, judge_column
from ssrel_edu.papers.contradictions import Contradiction
from ssrel_edu.papers.departures import Recomputed
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.verdicts import ASSUMED, Check, judge

ONE_OF_GROUP = "We cannot say which of the group is wrong, and count it once, here."
COUNTED_ELSEWHERE = "It is in a contradiction that is counted at another number:"
CLEARED = "The fault seems to lie with another number:"


def judge_all(
    cells: Sequence[Recomputed], contradictions: Sequence[Contradiction], by_column: bool
) -> tuple[Check, ...]:
    """A check for each cell. `by_column` needs whole tables."""
    blamed = {number for found in contradictions for number in found.blamed}
    doubted = {number for found in contradictions for number in found.doubted}
    columns: dict[tuple[str, ...], list[Recomputed]] = defaultdict(list)
    checks = {}
    for cell in cells:
        if by_column and cell.number.simulated:
            columns[column_key(cell.number)].append(cell)
        else:
            checks[cell.number] = judge(cell, doubted=cell.number in doubted)
    for members in columns.values():
        usable = [cell for cell in members if cell.number not in blamed]
        mostly_doubted = 2 * sum(cell.number in doubted for cell in usable) > len(usable)
        column = judge_column(members[0].number, usable, mostly_doubted)
        checks |= {cell.number: judge(cell, column) for cell in members}

    _blame(checks, contradictions)
    _doubt(checks, contradictions, blamed)
    for members in columns.values():
        _mark_if_contradicted(checks, [cell.number for cell in members])
    return tuple(checks[cell.number] for cell in cells)


def _blame(checks: dict[Number, Check], contradictions: Sequence[Contradiction]) -> None:
    messages = defaultdict(list)
    for found in contradictions:
        for number in found.blamed:
            messages[number].append(found.message)
    for number in messages.keys() & checks.keys():
        checks[number] = _inconsistent(checks[number], messages[number])


def _doubt(
    checks: dict[Number, Check], contradictions: Sequence[Contradiction], blamed: set[Number]
) -> None:
    """Make one number of each doubted group inconsistent: the first that nothing clears.

    Groups that share a number count once, since that one number may be the whole fault. So the
    inconsistent numbers are never more than the wrong ones.
    """
    counted = {number: _place(number) for number in blamed}
    for found in contradictions:
        group = found.doubted
        suspects = [n for n in group if n not in checks or checks[n].verdict not in MATCHES]
        finding = next((counted[n] for n in (*found.blamed, *suspects) if n in counted), None)
        carrier = suspects[0] if suspects and not finding else None
        if carrier:
            finding = _place(carrier)
            counted |= dict.fromkeys(suspects, finding)
        for number in filter(checks.__contains__, group):
            check = checks[number]
            if number == carrier:
                notes = [found.message, *[ONE_OF_GROUP] * (len(suspects) > 1)]
                checks[number] = _inconsistent(check, notes)
            elif check.verdict == "inconsistent":
                checks[number] = _noted(check, found.message)
            elif number in suspects:
                check = _noted(check, f"{COUNTED_ELSEWHERE} {found.message}")
                checks[number] = replace(check, finding=check.finding or finding)
            elif check.verdict == "reproduced":
                checks[number] = _noted(check, f"{CLEARED} {found.message}")


def _mark_if_contradicted(checks: dict[Number, Check], numbers: list[Number]) -> None:
    column = checks[numbers[0]].column
    inconsistent = sum(checks[number].verdict == "inconsistent" for number in numbers)
    if column and column.verdict not in MATCHES and 2 * inconsistent > len(numbers):
        column = replace(column, verdict="inconsistent", reason=CONTRADICTED, departure=None)
        checks |= {number: replace(checks[number], column=column) for number in numbers}


def _inconsistent(check: Check, messages: Iterable[str]) -> Check:
    assumed = (note for note in check.notes if note.startswith(ASSUMED))
    return Check(
        check.number,
        "inconsistent",
        tuple(dict.fromkeys((*messages, *assumed))),
        computed=check.computed,
        tolerance=None if check.departure else check.tolerance,
        replicates=check.replicates,
        failed=check.failed,
        finding=_place(check.number),
        column=check.column,
    )


def _noted(check: Check, note: str) -> Check:
    return check if note in check.notes else replace(check, notes=(*check.notes, note))


def _place(number: Number) -> str:
    return f"{number.table}: {number.label}"
