"""From the arguments of `Ideal` to a problem: its ring, variables, order and dialect."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from . import _native
from ._dialect import Dialect, is_a, is_sage, is_sympy
from ._elements import (
    build,
    encodable,
    is_sage_span,
    is_sage_vector,
    is_sympy_matrix,
    listed,
    shaped,
)
from ._errors import InputError, ReadingWarning, refusal, shown, warn
from ._limits import natural
from ._names import ordinary, valid_names

Posed = tuple[_native.Problem, Dialect]


@dataclass(frozen=True)
class Setting:
    """What the user gave beside the generators. None leaves a part to them."""

    ring: Any = None
    vars: Any = None
    order: Any = None
    rank: Any = None
    position: str | None = None

    def variables(self) -> list[Any] | None:
        if self.vars is None:
            return None
        if isinstance(self.vars, set | frozenset):
            raise refusal("a set of variables has no order", "give a list, the largest first")
        if isinstance(self.vars, str):
            names = _native.read_names(encodable(self.vars))
            if names is None:
                cause = f"{shown(self.vars)} is not a list of distinct names"
                raise refusal(cause, "write them as in 'x, y' or 'x1..x5', or give a list")
            return names
        return listed(self.vars)

    def headers(self, names: Sequence[str] | None) -> dict[str, str]:
        headers = {
            "ring": None if self.ring is None else _ring_text(self.ring),
            "vars": None if names is None else ", ".join(names),
            "order": None if self.order is None else _order_text(self.order),
            "rank": None if self.rank is None else str(natural(self.rank, "rank")),
            "position": None if self.position is None else str(self.position),
        }
        return {key: value for key, value in headers.items() if value is not None}

    def frame(self, names: Sequence[str] | None, limits: _native.Limits) -> _native.Problem:
        """The problem without generators."""
        return _native.Problem.parse([], self.headers(names), limits)[0]


def read(source: bytes | str, setting: Setting, limits: _native.Limits) -> Posed:
    """The problem in a file or in its bytes, in the dialect of the variables if they are given."""
    setting = _with_ambient_ring(setting)
    variables = setting.variables()
    problem, notes = _native.Problem.read(source, setting.headers(_names(variables)), limits)
    for note in notes:
        warn(note if isinstance(source, bytes) else f"{source}: {note}", ReadingWarning)
    if all(isinstance(variable, str) for variable in variables or ()):
        return problem, Dialect(problem.names)
    return problem, pose([], Setting(problem.ring, variables, "lex"), limits)[1]


def pose(generators: Any, setting: Setting, limits: _native.Limits) -> Posed:
    given = listed(generators)
    items = shaped(given)
    vectors = [item for item in items if isinstance(item, list)]
    if setting.rank is None and (vectors or hasattr(generators, "ambient_module")):
        setting = replace(setting, rank=len(vectors[0]) if vectors else generators.degree())
    leaves = [leaf for item in items for leaf in (item if isinstance(item, list) else [item])]
    setting = _with_ambient_ring(setting)
    setting = replace(setting, vars=setting.variables())
    # Numbers say nothing of the dialect, so then the variables do.
    has_text = any(isinstance(leaf, str) for leaf in leaves)
    telling = leaves if has_text else [*leaves, *(setting.vars or ())]

    if parents := _sage_parents(generators, leaves) or _sage_parents(None, telling):
        as_vectors = is_sage_span(generators) or any(map(is_sage_vector, given))
        frame, dialect = _in_sage(parents, as_vectors, setting, limits)
    elif any(map(is_sympy, telling)):
        matrix = next(filter(is_sympy_matrix, given), None)
        frame, dialect = _in_sympy(list(filter(is_sympy, leaves)), matrix, setting, limits)
    else:
        frame, dialect = _in_text(items, setting, limits)
    return build(items, "generator", frame, dialect, limits), dialect


def _ring_text(ring: Any) -> str:
    if isinstance(ring, str):
        return ring
    if _is_domain(ring):
        from . import _sympy

        return _sympy.ring_of(ring)[0]
    if is_sage(ring):
        from . import _sage

        return _sage.ring_of(ring)
    raise refusal(f"{shown(ring)} is not a ring", "name it as in 'ZZ', 'QQ' or 'GF(7)'")


def _is_domain(ring: Any) -> bool:
    return is_a(ring, "sympy.polys.domains.domain", "Domain")


def _order_text(order: Any) -> str:
    if is_a(order, "sage.rings.polynomial.term_order", "TermOrder"):
        from . import _sage

        return _sage.order_of(order)
    return str(order)


def _with_ambient_ring(setting: Setting) -> Setting:
    """A multivariate ring of Sage, given as the ring, brings its variables and order."""
    ring = setting.ring
    if not is_a(ring, "sage.rings.polynomial.multi_polynomial_ring_base", "MPolynomialRing_base"):
        return setting
    return replace(
        setting,
        ring=ring.base_ring(),
        vars=ring.gens() if setting.vars is None else setting.vars,
        order=ring.term_order() if setting.order is None else setting.order,
    )


def _names(variables: Sequence[Any] | None) -> list[str] | None:
    """The names by which a text speaks of these variables."""
    if variables is None:
        return None
    names = []
    for variable in variables:
        if not (name := ordinary(str(variable))):
            cause = f"a text cannot hold the variable {shown(variable)}"
            raise refusal(cause, "a name starts with a letter, as x, x1, x_1, x[1] and α do")
        names.append(name)
    return names


def _in_text(items: list[Any], setting: Setting, limits: _native.Limits) -> Posed:
    names = _names(setting.vars)
    if names is None:

        def text(item: Any) -> str:
            return encodable(item) if isinstance(item, str) else "0"

        texts = [f"[{', '.join(map(text, i))}]" if isinstance(i, list) else text(i) for i in items]
        frame, notes = _native.Problem.parse(texts, setting.headers(None), limits)
        for note in notes:
            warn(note, ReadingWarning)
    else:
        frame = setting.frame(names, limits)
    return frame, Dialect(frame.names)


def _sage_parents(generators: Any, leaves: Sequence[Any]) -> list[Any]:
    parents = [leaf.parent() for leaf in leaves if is_sage(leaf) and hasattr(leaf, "parent")]
    if is_sage_span(generators):
        parents.append(generators.ring() if hasattr(generators, "ring") else generators.base_ring())
    if not parents:
        return []
    from . import _sage

    return list(filter(_sage.is_polynomial_ring, parents))


def _in_sage(
    parents: list[Any], as_vectors: bool, setting: Setting, limits: _native.Limits
) -> Posed:
    from . import _sage

    parent = _sage.common_parent(parents + _sage_parents(None, setting.vars or ()))
    names = [
        str(name) for name in (parent.variable_names() if setting.vars is None else setting.vars)
    ]
    for name in names:
        if not name.isidentifier():
            raise refusal(f"{shown(name)} is not a variable", "list generators of the ring")
    if len(set(names)) < len(names):
        raise refusal("a variable is listed twice", "list each variable once")
    if setting.ring is None or setting.ring is parent:
        setting = replace(setting, ring=parent.base_ring())
    if setting.order is None and _sage.is_multivariate(parent):
        setting = replace(setting, order=parent.term_order())
    symbol = Setting(setting.ring).frame(None, limits).symbol
    if setting.vars is None and symbol != "i":
        names = [name for name in names if name != symbol]
    frame = setting.frame(valid_names(names, [symbol]), limits)
    return frame, _sage.Elements(_sage.parent_for(frame, names, parent), names, as_vectors)


def _in_sympy(leaves: list[Any], matrix: Any, setting: Setting, limits: _native.Limits) -> Posed:
    import sympy

    from . import _sympy

    occurring = _sympy.symbols_in(leaves, limits)
    namesakes = _sympy.Namesakes(occurring)
    polys = [leaf for leaf in leaves if leaf.is_Poly]
    variables = setting.vars
    if variables is not None:
        variables = [namesakes.find(v) if isinstance(v, str) else v for v in variables]
    if setting.ring is None:
        setting = replace(setting, ring=_sympy.common_domain(polys, variables))

    ring = Setting(setting.ring).frame(None, limits)
    if _is_domain(setting.ring):
        symbol = _sympy.ring_of(setting.ring)[1]
    elif ring.ring == "ZZ[i]":
        symbol = sympy.I
    else:
        symbol = ring.symbol and namesakes.find(ring.symbol)

    if variables is None:
        if symbol is sympy.I and namesakes.find("i") in occurring:
            cause = "the symbol `i` has two readings over ZZ[i]: a variable, or the imaginary unit"
            raise refusal(cause, "write sympy.I for the unit, or list the variables")
        own = [gen for poly in polys for gen in poly.gens if gen.is_symbol]
        variables = list(dict.fromkeys([*own, *_sympy.in_default_order(occurring)]))
        variables = [variable for variable in variables if variable != symbol]
    _refuse_as_variables(variables, symbol)

    names = valid_names([_sympy.name_of(variable) for variable in variables], [ring.symbol])
    frame = setting.frame(names, limits)
    if polys and variables and matrix is None:
        domain = setting.ring if _is_domain(setting.ring) else _sympy.domain_of(frame, symbol)
        return frame, _sympy.Polys(variables, domain)
    shape = None if matrix is None else (type(matrix), matrix.rows, matrix.cols)
    return frame, _sympy.Expressions(variables, symbol, shape)


def _refuse_as_variables(variables: list[Any], symbol: Any) -> None:
    seen = set()
    for variable in variables:
        if not (is_sympy(variable) and variable.is_commutative) or (
            variable.is_Number or variable.is_Add or variable.is_Mul or variable.is_Poly
        ):
            raise refusal(f"{shown(variable)} cannot be a variable", "list symbols that commute")
        if variable == symbol:
            raise InputError(f"{shown(variable)} belongs to the ring, and cannot be a variable too")
        if variable in seen:
            raise InputError(f"the variable {shown(variable)} is listed twice")
        seen.add(variable)
