"""The lines in which an answer is given, in any notation."""

from __future__ import annotations

from collections.abc import Iterator

from . import _native
from ._keys import Fields
from ._notation import Element, Text


def lines(command: str, fields: Fields, notation: Text) -> Iterator[str]:
    """`command` tells `radical` and `multiple` from `member`."""
    show, words = notation.element, notation.words
    if command in ("member", "radical", "multiple"):
        for own in fields.get("answers", [fields]):
            yield from _membership(command, own, fields, notation)
    elif command == "cofactors":
        for element, row in zip(fields["basis"], fields["cofactors"], strict=True):
            yield _identity(show(element), row, fields, notation)
    elif "syzygies" in fields:
        yield from map(show, fields["syzygies"])
    elif "syzygy_rows" in fields:
        yield words(f"syzygies kept as steps: {fields['syzygy_rows']}")
        if "complete_with_koszul" in fields:
            yield words(
                "the Koszul syzygies of the generators need not be among them: "
                "with those, they generate all syzygies"
            )
    elif command == "certify":
        yield from _certification(fields, notation)
    elif command == "equal":
        yield words("equal" if fields["equal"] else "not equal")
        if not fields["equal"]:
            which = "first" if fields["only_in"] == "generators" else "second"
            yield words(f"only in the {which} {_whole(fields)}: ") + show(fields["outside"])
    elif command == "dimension":
        yield str(fields["dimension"])
    elif command == "hilbert":
        yield words("series: ") + _series(fields["numerator"], fields["dimension"], notation)
        yield words("dimension: ") + str(fields["dimension"])
        yield words("degree: ") + notation.number(fields["degree"])
    elif command == "primes":
        yield from map(notation.number, fields["primes"])
        yield from (words("unfactored: ") + notation.number(n) for n in fields["unfactored"])
    elif command == "group":
        rank, free = fields["free_rank"], notation.cyclic()
        parts = [notation.power(free, rank)] if rank > 1 else [free] * rank
        yield notation.joined(parts + [notation.cyclic(order) for order in fields["torsion"]])
    else:
        yield from map(show, fields["basis"])


def _whole(fields: Fields) -> str:
    return "module" if "rank" in fields else "ideal"


def _factor(element: Element, notation: Text) -> str:
    text = notation.element(element)
    return text if isinstance(element, tuple) else notation.enclosed("()", text)


def _identity(left: str, row: list[_native.Polynomial], fields: Fields, notation: Text) -> str:
    summands = [
        _factor(cofactor, notation) + notation.times + _factor(generator, notation)
        for cofactor, generator in zip(row, fields["generators"], strict=True)
        if len(cofactor)
    ]
    if "rank" in fields and not summands:
        summands = [notation.enclosed("[]", ", ".join("0" * fields["rank"]))]
    return f"{left} = {notation.joined(summands)}"


def _membership(command: str, own: Fields, fields: Fields, notation: Text) -> Iterator[str]:
    words = notation.words
    if own.get("member") is False:
        if command == "member":
            yield words("not a member")
        else:
            yield words(f"no {'power' if command == 'radical' else 'multiple'} is a member")
        if "normal_form" in own:
            yield words("normal form: ") + notation.element(own["normal_form"])
        return
    factors, last = [], own["polynomial"]
    if command == "multiple":
        factors.append(notation.number(own["multiple"]))
        yield words("multiple: ") + factors[0]
    else:
        yield words(f"power: {own['power']}" if command == "radical" else "member")
    if "nonzero" in own:
        exponent = own["nonzero_power"]
        yield words(f"nonzero power: {exponent}")
        factors += [
            notation.power(_factor(h, notation), exponent) for h in own["nonzero"] if exponent
        ]
    if "cofactors" in own:
        if command == "radical":
            factors.append(notation.power(_factor(last, notation), own["power"]))
        else:
            factors.append(_factor(last, notation) if factors else notation.element(last))
        yield _identity(notation.times.join(factors), own["cofactors"], fields, notation)


def _certification(fields: Fields, notation: Text) -> Iterator[str]:
    show, words = notation.element, notation.words
    whole = _whole(fields)
    which = "not a" if not fields["is_basis"] else "the reduced" if fields["reduced"] else "a"
    yield words(f"{which} strong Gröbner basis of the {whole}")
    if "outside" in fields:
        yield words(f"outside the {whole}: ") + show(fields["outside"])
        yield words("normal form: ") + show(fields["normal_form"])
    elif "missing" in fields:
        yield words("missing leading term: ") + show(fields["missing_term"])
        yield words("member that has it: ") + show(fields["missing"])


def _series(numerator: list[int], dimension: int, notation: Text) -> str:
    terms = []
    for degree, coefficient in enumerate(numerator):
        power = [notation.power("t", degree)] if degree > 1 else ["t"] * degree
        size = [] if power and abs(coefficient) == 1 else [notation.number(abs(coefficient))]
        if coefficient:
            terms.append("-" * (coefficient < 0) + notation.times.join(size + power))
    above, below = notation.joined(terms), notation.enclosed("()", "1 - t")
    if dimension < 1:
        return above
    above = notation.enclosed("()", above) if len(terms) > 1 else above
    return f"{above}/{notation.power(below, dimension) if dimension > 1 else below}"
