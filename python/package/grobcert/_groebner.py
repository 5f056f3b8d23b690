"""SymPy's `groebner`, with a checked result."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._answer import Answer
from ._certificate import Certificate
from ._dialect import is_sympy
from ._elements import listed
from ._errors import refusal, shown
from ._ideal import Ideal, Options
from ._limits import countdown, limited

if TYPE_CHECKING:
    from ._sympy import Polys


class GroebnerBasis:
    """A reduced basis, with the attributes and methods of SymPy's class of this name."""

    def __init__(self, answer: Answer, maker: Polys, order: Any, as_polys: bool) -> None:
        self.answer = answer
        """What was verified. Its `ring` is `QQ` if denominators were cleared afterwards."""
        self._maker = maker
        self.order = order
        self._as_polys = as_polys

    @property
    def certificate(self) -> Certificate:
        return self.answer.certificate

    @cached_property
    def domain(self) -> Any:
        return self._maker.domain

    @property
    def gens(self) -> tuple[Any, ...]:
        return tuple(self.answer.vars)

    @cached_property
    def _polys(self) -> list[Any]:
        polys = []
        for element in reversed(self.answer._fields["basis"]):
            terms = element.terms()
            if self.domain.is_ZZ:
                common = math.lcm(*(term[1] for term in terms))
                terms = [(above * (common // below), 1, factors) for above, below, factors in terms]
            polys.append(self._maker.from_terms(terms))
        return polys

    @cached_property
    def _exprs(self) -> list[Any]:
        return [poly.as_expr() for poly in self._polys]

    @property
    def polys(self) -> list[Any]:
        """By descending leading monomial."""
        return list(self._polys)

    @property
    def exprs(self) -> list[Any]:
        return list(self._exprs)

    @property
    def args(self) -> tuple[Any, Any]:
        import sympy

        return sympy.Tuple(*self._exprs), sympy.Tuple(*self.gens)

    @property
    def is_zero_dimensional(self) -> bool:
        """Whether a power of each variable is a leading monomial."""
        leads = (element.head(1).terms()[0][2] for element in self.answer._fields["basis"])
        count = len(self.gens)
        supports = {tuple(at for at, _ in factors if at < count) for factors in leads}
        return all((at,) in supports for at in range(count))

    def contains(self, poly: Any) -> bool:
        """Whether it lies in the ideal, by a checked answer."""
        return poly in Ideal(self.answer)

    def reduce(self, expr: Any, auto: bool = True) -> tuple[list[Any], Any]:
        """Quotients q and a remainder r with expr = Σ qᵢ·gᵢ + r.

        Over a field this is SymPy's division. By a strong basis over another ring, r is the unique
        normal form and no fraction appears.
        """
        import sympy

        ring = self.answer.ring
        if ring == "QQ" or (ring.startswith("GF") and ring.endswith(")")):
            options = {"order": self.order, "domain": self.domain, "polys": self._as_polys}
            quotients, remainder = sympy.reduced(
                expr, self._polys, *self.gens, auto=auto, **options
            )
            return quotients, remainder
        ideal = Ideal(self._polys, self.domain, self.gens, self.order)
        decision = ideal.member(expr, compact=True)

        def poly(value: Any) -> Any:
            return sympy.Poly(value, *self.gens, domain=self.domain)

        remainder = poly(0 if decision else decision.normal_form)
        quotients = ideal.member(poly(decision.polynomial) - remainder).cofactors
        if self._as_polys:
            return quotients, remainder
        return [quotient.as_expr() for quotient in quotients], remainder.as_expr()

    def fglm(self, order: Any) -> GroebnerBasis:
        """The basis in another order. The dimension need not be zero."""
        from sympy.polys.orderings import monomial_key

        order = monomial_key(order)
        return GroebnerBasis(
            Ideal(self.answer, order=order).basis(), self._maker, order, self._as_polys
        )

    def __len__(self) -> int:
        return len(self.answer._fields["basis"])

    def __iter__(self) -> Iterator[Any]:
        return iter(self._polys if self._as_polys else self._exprs)

    def __getitem__(self, item: int | slice) -> Any:
        return (self._polys if self._as_polys else self._exprs)[item]

    def __eq__(self, other: Any) -> bool:
        if hasattr(other, "polys") and hasattr(other, "order"):
            return bool(
                (self._polys, self.gens, self.order) == (other.polys, other.gens, other.order)
            )
        if not isinstance(other, Iterable):
            return NotImplemented
        return list(other) in (self._polys, self._exprs)

    def __hash__(self) -> int:
        return hash((*self._polys, self.order))

    def __reduce__(self) -> tuple[Any, ...]:
        return GroebnerBasis, (self.answer, self._maker, self.order, self._as_polys)

    def _sympy_(self) -> Any:
        import sympy

        options = sympy.Options(self.gens, {"domain": self.domain, "order": self.order})
        return sympy.GroebnerBasis._new(self._polys, options)

    def __repr__(self) -> str:
        return repr(self._sympy_())

    def _latex(self, printer: Any) -> str:
        return str(printer._print(self._sympy_()))

    def _repr_latex_(self) -> str:
        return self.answer._repr_latex_() if len(self) > 40 else str(self._sympy_()._repr_latex_())


def groebner(F: Iterable[Any], *gens: Any, **args: Any) -> GroebnerBasis:
    """The reduced Gröbner basis, from the arguments of `sympy.groebner` and grobcert's options.

    Without `domain`, the result is SymPy's: integer coefficients are taken as rational, and
    denominators are cleared at the end. With `domain=ZZ` it is the strong basis of the ideal over
    the integers, which SymPy does not compute.
    """
    import sympy

    from . import _sympy

    options: Any = {key: args.pop(key) for key in Options.__optional_keys__ & args.keys()}
    remaining = countdown(options)
    gens = tuple(sympy.Symbol(gen) if isinstance(gen, str) else gen for gen in gens)
    sympy.polys.polyoptions.allowed_flags(args, ["polys", "method"])
    chosen = sympy.polys.polyoptions.build_options(gens, args)
    if chosen.method not in (None, "buchberger", "f5b"):
        raise refusal(f"{shown(chosen.method)} is not a method", "give 'buchberger', 'f5b' or none")

    items = listed(F)
    polys = [item for item in items if is_sympy(item) and item.is_Poly]
    with limited(**remaining()) as within:
        found = _sympy.symbols_in(filter(is_sympy, items), within)
    if texts := [item for item in items if isinstance(item, str)]:
        namesakes = _sympy.Namesakes({*found, *chosen.gens})
        names = Ideal(texts, "QQ", **remaining()).names
        found = list(dict.fromkeys([*found, *map(namesakes.find, names)]))

    variables = list(chosen.gens)
    domain = chosen.domain or _sympy.common_domain(polys, variables or found)
    if not variables and len(items) == len(polys) == 2:
        variables = list(polys[0].unify(polys[1])[0].gens)
    elif not variables:
        free = [symbol for symbol in found if symbol not in getattr(domain, "symbols", ())]
        variables = _sympy.in_default_order(free, sort=chosen.sort, wrt=chosen.wrt or [])
    if not variables:
        raise refusal("the polynomials have no variable", "list the generators after them")
    ring = chosen.domain or _field_for(domain, [s for s in found if s not in variables])

    ideal = Ideal(items, ring, variables, chosen.order, **remaining())
    # Even if the generators are strings.
    ideal._dialect = _sympy.Expressions(variables, _sympy.ring_of(ring)[1], None)
    if chosen.domain is None and domain.is_ZZ and (chosen.field or _has_fraction(ideal)):
        domain = ring
    as_polys = bool(polys) if chosen.polys is None else chosen.polys
    return GroebnerBasis(
        ideal.basis(**options | remaining()),
        _sympy.Polys(variables, domain),
        chosen.order,
        as_polys,
    )


def _field_for(domain: Any, parameters: list[Any]) -> Any:
    """The ring in which SymPy computes when the domain is left to it."""
    if parameters:
        raise refusal(
            f"{shown(parameters[0])} is not among the generators, and SymPy would compute over a "
            "field of rational functions, which grobcert does not have",
            "list it as a generator, or give domain=QQ[t] for a strong basis over that ring",
        )
    if not (domain.is_ZZ or domain.is_Field or domain.is_FiniteField):
        raise refusal(
            f"SymPy would compute over the fractions of {shown(domain)}, which grobcert lacks",
            "give domain= for a strong basis over the ring itself",
        )
    return domain.get_field() if domain.is_ZZ else domain


def _has_fraction(ideal: Ideal) -> bool:
    generators: list[Any] = ideal._problem.generators()
    return any(term[1] != 1 for generator in generators for term in generator.terms())
