"""The bounds command, end to end."""

import math
import re
import shutil
import subprocess
from decimal import Decimal

import pytest

ONES = "r=0,m=1,d=1,n=1,l=1,q=1,mu=1"
QUADRIC = "r=0,m=1,d=2,n=1,l=1,q=1,mu=1"


def exact(value):
    return [int(coordinate["exact"]) for coordinate in value.values()]


def test_exact_values(hironaka):
    answer = hironaka.json("bounds", "M", "--at", "d=3,n=2")
    assert (answer["class"], answer["value"]) == (3, {"text": "81", "exact": "81"})
    gamma = hironaka.json("bounds", "Gamma", "--at", ONES)["value"]
    assert list(gamma) == ["r", "m", "d", "n", "l", "q", "mu"]
    assert exact(gamma) == [4, 1, 2**4096, 16, 44, 128, 1]
    assert "value: 81" in hironaka("bounds", "M", "--at", " d = 3 ", "--at", "n=02").stdout


def test_logarithms_are_tight(hironaka):
    value = hironaka.json("bounds", "Gamma", "--at", QUADRIC)["value"]["r"]["log10"]
    expected = math.log10(math.lgamma(2**48 + 1) / math.log(10) + math.log10(1024))
    assert value["times"] == 2
    assert float(value["lower"]) == pytest.approx(expected, rel=1e-14)
    assert 0 <= Decimal(value["upper"]) - Decimal(value["lower"]) < Decimal("1e-20")


def test_arrows(hironaka):
    answer = hironaka.json("bounds", "R", "--at", "m=2,d=3,n=2,l=1,q=1,mu=1")
    assert answer["class"] == 5
    assert answer["value"]["arrows"] == {"lower": "10↑↑↑244", "upper": "10↑↑↑245"}


def test_constants_and_variant(hironaka):
    def value(name, *more):
        return int(hironaka.json("bounds", name, *more)["value"]["exact"])

    assert value("G", "--at", "n=2,d=3,mu=1", "--const", "c_G=2,c_M=5") == 3**16
    milman = ("--variant", "bierstone-milman")
    assert value("A", "--at", "d=3,n=2,mu=1", *milman) == 486
    assert value("F", "--at", "d=2,n=1,mu=1,l=1", *milman) == 2 * 2**2 * 2**2


@pytest.mark.parametrize(
    ("arguments", "formula"),
    [
        (["M"], "d^(c_M*n^2)"),
        (["M", "--const", "c_M=3"], "d^(3*n^2)"),
        (["M", "--at", "n=2"], "d^4"),
        (["M", "--at", "d=1"], "1"),
        (["A", "--at", "d=3,n=2"], "6*(81*mu)!"),
        (["L_O", "--at", "mu=1"], "l + 1"),
        (["Gamma", "--at", "m=0,n=1"], "(r + 1, 0, d, 2, l*d, q, mu)"),
    ],
)
def test_folding(hironaka, arguments, formula):
    answer = hironaka.json("bounds", *arguments)
    assert answer["formula"] == formula
    assert "value" not in answer


def test_gamma_is_a_short_list_in_every_dimension(hironaka):
    answer = hironaka.json("bounds", "Gamma", "--at", "m=100")
    assert answer["class"] == 103
    assert len(answer["formula"]) < 1500
    assert hironaka.json("bounds", "Gamma")["class"] == "m+3"


def test_explain(hironaka):
    text = hironaka("bounds", "Gamma", "--at", "m=2", "--explain").stdout
    assert "Gamma2a^(2) is in E^5: primitive recursion over Round^(2), which is in E^4" in text


def test_closed_form_stands_beside_the_recursion(hironaka):
    answer = hironaka.json("bounds", "BlBar", "--at", ONES + ",t=4")
    assert [answer["value"][name]["exact"] for name in "lq"] == ["16", "64"]
    assert [answer["printed"]["value"][name]["exact"] for name in "lq"] == ["9", "31"]
    assert "printed" not in hironaka.json("bounds", "BlBar", "--at", "t=0")


def test_bit_complexity_has_only_a_class(hironaka):
    answer = hironaka.json("bounds", "BitComplexity", "--at", "m=2,d=2,n=2,l=1,q=1,mu=1,b=8")
    assert answer["class"] == 5
    assert "value" not in answer


def test_unused_letter_is_noted(hironaka):
    assert "q is not used" in hironaka("bounds", "M", "--at", "d=3,n=2,q=5").stderr


@pytest.mark.parametrize(
    ("arguments", "cause", "names"),
    [
        ([], "missing", "Gamma2b"),
        (["Gama"], "unknown bound 'Gama'", "Gamma2b"),
        (["M", "--at", "x=1"], "unknown name 'x'", "d, n"),
        (["M", "--at", "d="], "missing", "d, n"),
        (["M", "--at", "d"], "missing", "d, n"),
        (["M", "--at", "d=3,"], "name=value", "d, n"),
        (["M", "--at", "d=-3"], "negative", "d, n"),
        (["M", "--at", "d=1.5"], "whole number", "d, n"),
        (["M", "--at", "d=1/2"], "whole number", "d, n"),
        (["M", "--at", "d=1,d=2"], "twice", "d, n"),
        (["M", "--at", "d=" + "9" * 10001], "10000 digits", "d, n"),
        (["M", "--const", "c_X=1"], "unknown name 'c_X'", "c_M"),
        (["M", "--const", "c_M=0"], "at least 1", "c_G"),
        (["M", "--variant", "hironaka"], "'hironaka'", "bierstone-milman"),
        (["Gamma", "--at", "m=101"], "limit", "100"),
        (["Gamma", "--at", "m=" + "9" * 30], "limit", "100"),
        (["Delta1", "--at", "m=0"], "at least 1", "m"),
    ],
)
def test_bad_input(hironaka, arguments, cause, names):
    result = hironaka("bounds", *arguments, expect=2)
    assert cause in result.stderr
    assert names in result.stderr
    assert not result.stdout


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_of_every_bound_compiles(hironaka, tmp_path):
    queries = [["Gamma", "--at", at, "--explain"] for at in (ONES, QUADRIC, "m=2")]
    for bound in hironaka.json("bounds", "--list")["bounds"]:
        given = ",".join(f"{name}=2" for name in bound["arguments"])
        queries += [[bound["name"]], [bound["name"], "--at", given], [bound["name"], "--at", "n=3"]]
    documents = [hironaka("bounds", *query, "--latex").stdout for query in queries]
    # One run of pdflatex: the first document, with the bodies of all the others put in.
    bodies = [re.split(r"\\(?:begin|end)\{document\}", document)[1] for document in documents[1:]]
    end = r"\end{document}"
    (tmp_path / "all.tex").write_text(documents[0].replace(end, "".join(bodies) + end))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout[-2000:]
