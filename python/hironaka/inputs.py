"""Text, SymPy's expressions and Sage's polynomials and ideals, as text and flags of the program.

Neither system is imported here: whoever holds such an object has imported it already.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .exact import spelt
from .program import BadInput, is_sage_vector, value_text

NAME = re.compile(r"[^\W\d]\w*(\[\d+(, ?\d+)*\]|(?<=_)\{\d+(,\d+)*\})?")
MOST_DECIMAL_DIGITS = 10  # a longer float is taken for a rounded fraction


def _system_of(value: object) -> str:
    packages = {kind.__module__.partition(".")[0] for kind in type(value).__mro__}
    return next((system for system in ("sympy", "sage") if system in packages), "")


def _natural_order(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


@dataclass
class _Translator:
    """Writes objects as text, and notes the ring in which they lie."""

    declared: dict[str, None] = field(default_factory=dict)  # in a ring's order
    symbols: dict[str, Any] = field(default_factory=dict)
    ring: dict[str, str] = field(default_factory=dict)  # the flags char and field
    has_text: bool = False

    def text(self, value: Any) -> str:
        if isinstance(value, str):
            self.has_text = True
            return value
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            return spelt(value)
        if system := _system_of(value):
            return self._sympy(value) if system == "sympy" else self._sage(value)
        if isinstance(value, Iterable) and not isinstance(value, bytes | Mapping):
            return self._generators(value)
        raise BadInput(
            f"an ideal is text, a SymPy or Sage object, or a list of these, not {value!r:.80}"
        )

    def _generators(self, values: Iterable[Any]) -> str:
        return ", ".join(map(self.text, values))

    def _note(self, flag: str, value: object) -> None:
        if self.ring.setdefault(flag, str(value)) != str(value):
            raise BadInput(f"the polynomials differ in their {flag}: {self.ring[flag]} and {value}")

    def _sympy(self, value: Any) -> str:
        sympy = sys.modules["sympy"]
        if isinstance(value, sympy.Poly | sympy.polys.rings.PolyElement):
            ring = value if isinstance(value, sympy.Poly) else value.ring
            if ring.domain.is_Composite:
                raise BadInput(f"coefficients in {ring.domain} are not supported")
            symbols = value.gens if ring is value else ring.symbols
            self.declared.update(dict.fromkeys(map(self._expression, symbols)))
            if ring.domain.is_FiniteField:
                self._note("char", ring.domain.mod)
            return self._expression(value.as_expr())
        if isinstance(value, sympy.GroebnerBasis):
            return self._generators(value.polys)
        if isinstance(value, sympy.Equality):
            return self._expression(value.lhs - value.rhs)
        if isinstance(value, sympy.MatrixBase | sympy.Tuple | sympy.FiniteSet):
            return self._generators(value)
        if isinstance(value, sympy.polys.agca.ideals.Ideal):
            self.declared.update(dict.fromkeys(map(self._expression, value.ring.symbols)))
            if value.ring.dom.is_FiniteField:
                self._note("char", value.ring.dom.mod)
            return self._generators(map(value.ring.to_sympy, value.gens))
        return self._expression(value)

    def _expression(self, term: Any) -> str:
        """Nothing is expanded, so that the program's limits on input hold. SymPy's own text would
        not do: it spells the number e and a variable E alike."""
        if getattr(term, "is_Symbol", False) or getattr(term, "is_Indexed", False):
            name = str(term)
            if not NAME.fullmatch(name):
                raise BadInput(f"{name!r} cannot be the name of a variable")
            if self.symbols.setdefault(name, term) != term:
                raise BadInput(f"two different SymPy symbols are both called {name}")
            return name
        if getattr(term, "is_Rational", False):
            text = spelt(int(term.p)) + (f"/{spelt(int(term.q))}" if term.q != 1 else "")
            return text if text.isdigit() else f"({text})"
        if getattr(term, "is_Float", False):
            number = Decimal(str(term)).normalize()
            if len(number.as_tuple().digits) > MOST_DECIMAL_DIGITS:
                raise BadInput(f"the coefficient {term} is rounded; write it as a sympy.Rational")
            return f"({number:f})"
        if getattr(term, "is_Add", False):
            return "(" + "+".join(map(self._expression, term.args)) + ")"
        if getattr(term, "is_Mul", False):
            return "*".join(map(self._expression, term.args))
        if getattr(term, "is_Pow", False) and term.exp.is_Integer and term.exp >= 0:
            return f"({self._expression(term.base)})^{term.exp}"
        raise BadInput(f"{term!s:.80} is no polynomial with rational coefficients")

    def _sage(self, value: Any) -> str:
        if isinstance(value, list | tuple) or is_sage_vector(value):  # gens() gives a list
            return self._generators(value)
        if hasattr(value, "gens") and hasattr(value, "ring"):
            self._note_sage_ring(value.ring())
            return ", ".join(map(str, value.gens()))
        if not hasattr(value, "parent"):
            raise BadInput(f"{value!s:.80} is no polynomial and no ideal")
        if str(value.parent()) == "Symbolic Ring":
            return self._sympy(value._sympy_())
        if str(value.parent()) not in ("Integer Ring", "Rational Field"):
            self._note_sage_ring(value.parent())
        return str(value)

    def _note_sage_ring(self, ring: Any) -> None:
        if not re.match("(Multivariate|(Sparse )?Univariate) Polynomial Ring", str(ring)):
            raise BadInput(f"{ring} is no polynomial ring; give relations as `ambient`")
        self.declared.update(dict.fromkeys(ring.variable_names()))
        base = ring.base_ring()
        if str(base) in ("Integer Ring", "Rational Field") or base.is_prime_field():
            self._note("char", base.characteristic())
        elif hasattr(base, "is_absolute") and base.is_absolute():
            minimal = base.defining_polynomial().change_variable_name(base.variable_name())
            self._note("field", minimal)
        elif base.is_field() and base.is_finite():
            self._note("char", base.characteristic())
            self._note("field", base.modulus().change_variable_name(base.variable_name()))
        else:
            raise BadInput(f"coefficients in {base} are not supported")


def translate(ideal: object, options: Mapping[str, object]) -> tuple[str, dict[str, object]]:
    """The ideal's text, and the options with what its ring adds. Those that were given win."""
    translator = _Translator()
    text = translator.text(ideal)
    given = {name: value for name, value in options.items() if value is not None}
    for name in ("ambient", "boundary"):
        if name in given:
            given[name] = translator.text(given[name])
    if "field" in given:
        given["field"] = _Translator().text(given["field"])
    found: dict[str, object] = {
        flag: value for flag, value in translator.ring.items() if value != "0"
    }
    # Free symbols say nothing of the variables in a text beside them.
    if translator.declared or (translator.symbols and not translator.has_text):
        names = {
            **translator.declared,
            **dict.fromkeys(sorted(translator.symbols, key=_natural_order)),
        }
        numbers = {name[0] for name in NAME.finditer(str(given.get("field", "")))}
        found["vars"] = value_text([name for name in names if name not in numbers])
    return text, {**found, **given}
