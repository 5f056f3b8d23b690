"""SymPy's expressions and `Poly`s, to terms and back. Nothing here recurses into an expression."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Sequence
from typing import Any

import sympy
from sympy.polys.polyutils import _sort_gens

from . import _native
from ._dialect import Dialect
from ._errors import InputError, refusal, shown
from ._names import ordinary, valid_names
from ._recipe import Recipe

_TRUSTED_COMMAND = re.compile(
    r"\\(?:(?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi"
    r"|rho|sigma|tau|upsilon|phi|chi|psi|omega)|ell|hat|bar|tilde|d?dot|vec|prime"
    r"|math(?:bf|bb|cal|frak|rm))(?![a-z])",
    re.IGNORECASE,
)


class Expressions(Dialect):
    def __init__(
        self, variables: Sequence[Any], symbol: Any, matrix: tuple[Any, int, int] | None
    ) -> None:
        super().__init__(variables)
        self.symbols = (*variables, symbol) if symbol is not None else tuple(variables)
        self._matrix = matrix

    def positions(self) -> dict[Any, int]:
        return {symbol: at for at, symbol in enumerate(self.symbols)}

    def polynomial(self, polynomial: _native.Polynomial) -> Any:
        return sympy.Add(*(self._term(*term) for term in polynomial.terms()))

    def _term(self, numerator: int, denominator: int, factors: Iterable[tuple[int, int]]) -> Any:
        powers = (self.symbols[at] ** exponent for at, exponent in factors)
        return sympy.Mul(sympy.Rational(numerator, denominator), *powers)

    def vector(self, entries: list[Any]) -> Any:
        if self._matrix is None:
            return entries
        kind, rows, columns = self._matrix
        return kind(rows, columns, entries)

    def latex(self, position: int) -> str | None:
        text: str = sympy.latex(self.symbols[position])
        rest = _TRUSTED_COMMAND.sub("", text)
        while (inner := re.sub(r"[_^]?\{[^{}_^]*\}|[_^]\w", "", rest)) != rest:
            if not re.fullmatch(r"[\w{}^,'()+\- ]*", rest):
                return None
            rest = inner
        return text if re.fullmatch(r"[A-Za-z0-9,'() ]*", rest) else None


class Polys(Expressions):
    def __init__(self, variables: Sequence[Any], domain: Any) -> None:
        super().__init__(variables, ring_of(domain)[1], None)
        # SymPy's finite fields do not pickle, so the domain is kept in parts.
        self._parameters = domain.symbols if domain.is_PolynomialRing else ()
        ground = domain.dom if self._parameters else domain
        self._ground = (int(ground.mod), ground.sym) if ground.is_FiniteField else str(ground)

    @property
    def domain(self) -> Any:
        parts = self._ground
        ground = getattr(sympy, parts) if isinstance(parts, str) else sympy.GF(*parts)
        return ground[self._parameters] if self._parameters else ground

    def polynomial(self, polynomial: _native.Polynomial) -> Any:
        return self.from_terms(polynomial.terms())

    def from_terms(self, terms: Iterable[tuple[int, int, Iterable[tuple[int, int]]]]) -> Any:
        count = len(self.variables)
        coefficients: dict[tuple[int, ...], Any] = {}
        for numerator, denominator, factors in terms:
            exponents = [0] * (count + 1)
            for at, exponent in factors:
                exponents[at] = exponent
            part = self._term(numerator, denominator, [(count, e) for e in exponents[count:] if e])
            monomial = tuple(exponents[:count])
            coefficients[monomial] = coefficients.get(monomial, 0) + part
        return sympy.Poly.from_dict(coefficients, *self.variables, domain=self.domain)


def name_of(symbol: Any) -> str:
    if isinstance(symbol, sympy.Dummy):
        return f"_{symbol.name}"
    return str(symbol.name if isinstance(symbol, sympy.Symbol) else symbol)


def symbols_in(expressions: Iterable[Any], limits: _native.Limits) -> list[Any]:
    """The symbols that occur, each once."""
    found: dict[Any, None] = {}
    # The nodes are kept, so that no other takes the identity of one.
    seen: dict[int, Any] = {}
    pending = list(expressions)
    while pending:
        node = pending.pop()
        if id(node) in seen:
            continue
        seen[id(node)] = node
        limits.poll()
        if node.is_Poly:
            pending += [*node.gens, *getattr(node.domain, "symbols", ())]
        elif node.is_symbol and node.is_commutative:
            found[node] = None
        elif node.is_Add or node.is_Mul or node.is_Pow or node.is_Equality:
            pending += node.args
    return list(found)


def in_default_order(symbols: Iterable[Any], **options: Any) -> list[Any]:
    """As SymPy orders generators that nobody listed. Symbols of one name get a fixed order too."""

    def tie(symbol: Any) -> tuple[int, str]:
        return getattr(symbol, "dummy_index", 0), str(sorted(symbol.assumptions0.items()))

    return list(_sort_gens(sorted(symbols, key=tie), **options))


class Namesakes:
    """Finds the symbol that a name stands for."""

    def __init__(self, symbols: Iterable[Any]) -> None:
        self._symbols: dict[str, list[Any]] = {}
        for symbol in symbols:
            name = name_of(symbol)
            self._symbols.setdefault(ordinary(name) or name, []).append(symbol)

    def find(self, name: str) -> Any:
        found = self._symbols.get(ordinary(name) or name, [sympy.Symbol(name)])
        if len(found) > 1:
            raise refusal(f"several symbols are named {shown(name)}", "give the symbol itself")
        return found[0]


def ring_of(domain: Any) -> tuple[str, Any]:
    """The ring's name in a problem file, and its own symbol if it has one."""
    if domain.is_ZZ or domain.is_QQ:
        return str(domain), None
    if domain.is_FiniteField:
        modulus = _native.decimal(int(domain.mod))
        return f"GF({modulus})" if sympy.isprime(domain.mod) else f"ZZ/{modulus}", None
    if domain.is_ZZ_I:
        return "ZZ[i]", sympy.I
    if domain.is_PolynomialRing and len(domain.symbols) == 1:
        base, symbol = domain.dom, domain.symbols[0]
        if base.is_QQ or (base.is_FiniteField and sympy.isprime(base.mod)):
            return f"{ring_of(base)[0]}[{valid_names([name_of(symbol)], ['i'])[0]}]", symbol
    raise refusal(
        f"the domain {shown(domain)} is not supported",
        "the domains are ZZ, QQ, GF(n), ZZ_I, QQ[t] and GF(p)[t]; make other symbols variables",
    )


def domain_of(problem: _native.Problem, symbol: Any) -> Any:
    if problem.ring == "ZZ[i]":
        return sympy.ZZ_I
    if problem.characteristic:
        base = sympy.GF(problem.characteristic)
    else:
        base = sympy.ZZ if problem.ring == "ZZ" else sympy.QQ
    return base if symbol is None else base[symbol]


def common_domain(polys: Iterable[Any], variables: Sequence[Any] | None) -> Any:
    """The domain that holds all coefficients, without the symbols that are variables."""
    domains = []
    for domain in dict.fromkeys(poly.domain for poly in polys):
        if domain.is_PolynomialRing and set(domain.symbols) <= set(variables or ()):
            domain = domain.dom
        # A float or a function is then refused where it stands.
        if domain.is_Exact and not domain.is_EX:
            domains.append(domain)
    # Integers have residues, and each generator is tested against the modulus later.
    if modular := [domain for domain in domains if domain.characteristic()]:
        return max(modular, key=lambda domain: domain.is_PolynomialRing)
    return functools.reduce(lambda a, b: a.unify(b), domains, sympy.ZZ)


class Encoder:
    """Adds expressions to a recipe."""

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._by_name = recipe.positions is None
        self._positions: dict[Any, int] = dict(recipe.positions or {})
        self._named: set[int] = set()
        # Hashing a deep sum recurses, so a node is looked up only if it could be a variable.
        self._kinds = {type(variable) for variable in self._positions}
        self._steps: dict[int, tuple[int, Any]] = {}

    def add(self, expression: Any) -> int:
        if expression.is_Poly:
            return self._poly(expression)
        if expression.is_Equality:
            left, right = (self._expression(side) for side in expression.args)
            negated = self._recipe.add("product", [self._recipe.term(-1, 1, ()), right])
            return self._recipe.add("sum", [left, negated])
        return self._expression(expression)

    def _poly(self, poly: Any) -> int:
        recipe, domain = self._recipe, poly.domain
        ground = domain.dom if domain.is_PolynomialRing else domain
        recipe.admit(int(ground.mod) if ground.is_FiniteField else 0)
        summands = []
        for monomial, coefficient in poly.as_dict().items():
            powers = [(gen, e) for gen, e in zip(poly.gens, monomial, strict=True) if e]
            factors = [(at, e) for gen, e in powers if (at := self._position(gen)) is not None]
            if coefficient.is_Rational and len(factors) == len(powers):
                summands.append(recipe.term(coefficient.p, coefficient.q, factors))
            else:
                parts = [coefficient, *(gen**e for gen, e in powers)]
                summands.append(recipe.add("product", [self._expression(part) for part in parts]))
        return recipe.add("sum", summands)

    def _expression(self, root: Any) -> int:
        steps, pending = self._steps, [root]
        while pending:
            node = pending[-1]
            if id(node) in steps:
                pending.pop()
            elif (term := self._term(node)) is not None:
                steps[id(node)] = term, node
            elif missing := [part for part in _operands(node) if id(part) not in steps]:
                pending += reversed(missing)
            else:
                operands = [steps[id(part)][0] for part in _operands(node)]
                if node.is_Pow:
                    step = self._recipe.power(operands[0], int(node.exp))
                else:
                    step = self._recipe.add("sum" if node.is_Add else "product", operands)
                steps[id(node)] = step, node
        return steps[id(root)][0]

    def _term(self, node: Any) -> int | None:
        """The step for a fraction times powers of variables, if the node is that."""
        numerator, denominator, factors = 1, 1, []
        for part in node.args if node.is_Mul else (node,):
            if part.is_Rational:
                numerator, denominator = numerator * part.p, denominator * part.q
            elif (at := self._position(part)) is not None:
                factors.append((at, 1))
            elif not (part.is_Pow and part.exp.is_Integer):
                return None
            elif part.exp == -1 and part.base.is_Rational:
                numerator, denominator = numerator * part.base.q, denominator * part.base.p
            elif part.exp.p >= 0 and (at := self._position(part.base)) is not None:
                factors.append((at, part.exp.p))
            else:
                return None
        return self._recipe.term(numerator, denominator, factors)

    def _position(self, node: Any) -> int | None:
        """None unless the node is a variable or the ring's symbol."""
        if type(node) in self._kinds and (at := self._positions.get(node)) is not None:
            return at
        if node is sympy.I:
            return self._recipe.imaginary_unit()
        if not (node.is_symbol and node.is_commutative):
            return None
        name = name_of(node)
        if self._by_name and (named := self._recipe.named(name)) not in self._named:
            self._named.add(named)
            self._kinds.add(type(node))
            return self._positions.setdefault(node, named)
        if self._by_name or any(name_of(other) == name for other in self._positions):
            raise refusal(
                f"{shown(node)} has the name of a variable, but is another symbol",
                "use one symbol throughout, with the same assumptions, or list both as variables",
            )
        raise self._recipe.undeclared(node)


def _operands(node: Any) -> list[Any]:
    if (node.is_Add or node.is_Mul) and not node.is_Matrix:
        return list(node.args)
    if node.is_Pow and node.exp.is_Integer and node.exp.p >= 0:
        return [node.base]
    raise _no_polynomial(node)


def _no_polynomial(node: Any) -> InputError:
    if node.is_Float:
        return refusal(f"{shown(node)} is a float", "write an exact number, as Rational(1, 2) is")
    if node.is_Pow:
        return refusal(
            f"{shown(node)} is not a polynomial: its exponent is not a natural number",
            "name it by a new variable, and add an equation such as x*y - 1 or y**2 - x",
        )
    return refusal(
        f"{shown(node)} is not a polynomial",
        "use only variables that commute, exact numbers, sums, products and powers",
    )
