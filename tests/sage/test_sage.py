"""The package inside a real Sage; scripts/test-sage runs this."""

from fractions import Fraction

import pytest
from sage.all import (
    AA,
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    AffineSpace,
    Curve,
    CyclotomicField,
    Integer,
    LaurentPolynomialRing,
    NumberField,
    PolynomialRing,
    QuadraticField,
    latex,
    sqrt,
    var,
    vector,
)
from sage.repl.preparse import preparse

import hironaka

R = PolynomialRing(QQ, "x,y,z")
x, y, z = R.gens()
CUSP = Fraction(5, 6)


def read_back(run, ring):
    return [ring(text) for text in run.generators]


@pytest.mark.parametrize("base", [QQ, ZZ, GF(101), GF(2**61 - 1)], ids=str)
def test_a_polynomial_keeps_its_ring(base):
    ring = PolynomialRing(base, "v,u,unused")
    v, u, _ = ring.gens()
    run = hironaka.resolve(u**2 - 3 * v**3)
    assert list(run.variables) == ["v", "u", "unused"]
    assert int(run.record["input"]["characteristic"]) == base.characteristic()
    assert read_back(run, ring) == [u**2 - 3 * v**3]
    assert run.lct == CUSP


def test_ideals_sequences_and_lists_are_the_same_input():
    ideal = R.ideal(x**2, y**3 / 7, z**5)
    for given in (ideal, ideal.gens(), list(ideal.gens()), vector(ideal.gens())):
        run = hironaka.resolve(given, goal="piecewise")
        assert read_back(run, R) == list(ideal.gens())
        assert run.lct == Fraction(1, 2) + Fraction(1, 3) + Fraction(1, 5)
    assert hironaka.resolve(ideal.groebner_basis(), goal="piecewise").lct == run.lct


def test_one_variable():
    t = PolynomialRing(QQ, "t").gen()
    assert hironaka.resolve(t**3 * (t - 1)).lct == Fraction(1, 3)
    assert hironaka.resolve(t.parent().ideal(t**4)).lct == Fraction(1, 4)


@pytest.mark.parametrize(
    "field",
    [
        QuadraticField(2, "a"),
        CyclotomicField(5),
        NumberField(PolynomialRing(QQ, "t")([-2, 0, 0, 1]), "c"),
        GF(49, "g"),
    ],
    ids=str,
)
def test_coefficients_in_an_extension(field):
    u, v = PolynomialRing(field, "u,v").gens()
    alpha = field.gen()
    # A cusp only if the generator satisfies its minimal polynomial; Sage reduces the powers.
    run = hironaka.resolve((v - alpha**4 * u) ** 2 - (u - alpha**3) ** 3)
    assert (run.lct, run.blowups) == (CUSP, 3)


def test_symbolic_expressions():
    a, b = var("a b")
    assert hironaka.resolve((a + b) ** 2 - a**3 / 2).lct == CUSP
    assert hironaka.resolve(a**2 == b**3).lct == CUSP
    with pytest.raises(hironaka.BadInput, match="sqrt"):
        hironaka.resolve(a**2 - sqrt(2) * b**3)


@pytest.mark.parametrize(
    "value",
    [
        PolynomialRing(RR, "x").gen(),
        PolynomialRing(AA, "x").gen(),
        PolynomialRing(R, "t").gen(),
        PolynomialRing(ZZ.quotient(ZZ(6)), "t").gen(),
        LaurentPolynomialRing(QQ, "x,y").gen(),
        R.quotient(x * y).gen(),
        x / y,
        SR(1) / var("a"),
    ],
    ids=lambda value: str(value.parent())[:50],
)
def test_what_is_no_polynomial_over_our_fields_is_refused(value):
    with pytest.raises(hironaka.BadInput):
        hironaka.resolve(value)


def test_flags_take_sage_objects():
    run = hironaka.resolve(x**2 * y**3, mu=Integer(2), boundary=[x, y], time_limit=QQ(21) / 2)
    assert run.blowups == hironaka.resolve("x^2*y^3", mu=2, boundary="x,y", vars="x,y,z").blowups
    assert hironaka.resolve(y**2 - x**3, ambient=R.ideal(z - x * y)).lct == CUSP
    moved = y**2 - (x - QQ(1) / 2) ** 3
    assert hironaka.resolve(moved, at=(QQ(1) / 2, Integer(0), Integer(0))).lct == CUSP
    assert hironaka.resolve(moved, at=vector(QQ, [3 / 2, 1, 0])).lct == 1


def test_a_script_as_it_is_typed_at_the_prompt(tmp_path):
    script = """
R.<x,y> = QQ[]
cusps = hironaka.bench({k: y^2 - x^(2*k + 1) for k in [1..6]}, out, time_limit=2.5, cpu_limit=5/2)
hironaka.figures.ladder(cusps).savefig(out / "cusps.pdf")
local = hironaka.bench([y^2 - (x - 1/2)^3, y^2 - x^3], at=(1/2, 0))
K.<a> = QuadraticField(2)
S.<u,v> = K[]
conjugate = hironaka.bench({k: v^2 - (u - a)^k for k in [3, 5]})
"""
    names = {"hironaka": hironaka, "out": tmp_path / "cusps"}
    exec("from sage.all import *\n" + preparse(script), names)
    runs = names["cusps"].runs()
    assert list(runs.lct) == [Fraction(1, 2) + Fraction(1, 2 * k + 1) for k in range(1, 7)]
    assert list(runs.k) == list(range(1, 7))
    assert list(names["local"].runs().blowups) == [3, 0]
    assert list(names["conjugate"].runs().lct) == [CUSP, Fraction(7, 10)]
    assert (tmp_path / "cusps" / "cusps.pdf").stat().st_size > 0


@pytest.mark.parametrize(
    "printed",
    [
        R.ideal(y**2 - x**3 / 5, z),
        PolynomialRing(GF(101), "x,y").ideal("y^2 - 7*x^3"),
        AffineSpace(R).subscheme([y**2 - x**3, z]),
        Curve(PolynomialRing(QQ, "x,y")("y^2 - x^3")),
        latex(y**2 - x**3 / 5),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_sage_prints_can_be_pasted(printed):
    run = hironaka.resolve(str(printed))
    assert run.lct == CUSP + len(run.generators) - 1
    assert len(run.variables) == len(run.generators) + 1
