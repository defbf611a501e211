"""Exports are loaded by the tools that they are for."""

import json
import re
import resource
import shutil
import subprocess

import pytest

# Near a chart's points, the pulled-back ideal and the monomial times the strict transform must
# contain each other modulo the relations: neither quotient ideal vanishes at one of the points.
SINGULAR_CHECK = """
< "charts.sing";
proc missesPoints(ideal locus) {
  ideal left = std(locus + chartRelations + chartFocus);
  ideal before;
  for (int index = 1; index <= ncols(chartUnits); index++) {
    before = 0;
    while (size(reduce(left, std(before))) > 0) {
      before = left;
      left = std(quotient(left, chartUnits[index]));
    }
  }
  return(reduce(1, left) == 0);
}
int count = nvars(inputRing);
ring homogeneous = char(inputRing), (top(1..count), bottom(1..count)), dp;
ideal cleared = fetch(inputRing, inputIdeal);
int place; int which; int largest; intvec weights; poly rest; poly total;
for (which = 1; which <= ncols(cleared); which++) {
  for (place = 1; place <= count; place++) {
    weights = 0:(2 * count); weights[place] = 1;
    largest = deg(cleared[which], weights); total = 0;
    for (rest = cleared[which]; rest != 0; rest = rest - lead(rest)) {
      total = total + lead(rest) * bottom(place)^(largest - leadexp(rest)[place]);
    }
    cleared[which] = total;
  }
}
for (which = 1; which <= chartCount; which++) {
  setring chart(which);
  map fractions = homogeneous, mapNumerators, mapDenominators;
  ideal pulled = fractions(cleared);
  ideal claimed = strictTransform;
  for (place = 1; place <= size(divisorN[which]); place++) {
    claimed = claimed * chartDivisors[place]^divisorN[which][place];
  }
  int holds = missesPoints(quotient(pulled + chartRelations, claimed))
    && missesPoints(quotient(claimed + chartRelations, pulled)) && !missesPoints(ideal(0));
  for (place = 1; place <= count; place++) {
    holds = holds && missesPoints(ideal(mapDenominators[place]));
  }
  if (defined(chartMap)) {
    holds = holds && matrix(chartMap(inputIdeal)) == matrix(pulled);
  }
  print(holds);
  kill holds;
}
quit;
"""

MACAULAY2_CHECK = """
load "charts.m2"
for c in charts do (
  unit := (product c#"units") * 1_(c#"ring");
  missesPoints := J -> saturate(J + c#"relations" + c#"focus", unit) == 1;
  images := apply(c#"numerators", c#"denominators", (a, b) -> a/b);
  fractions := map(frac c#"ring", inputRing, images);
  pulled := ideal apply(inputIdeal_*, f -> numerator fractions f) + c#"relations";
  claimed := product(c#"divisors", c#"N", (e, k) -> e^k) * c#"strictTransform" + c#"relations";
  print(if missesPoints(pulled : claimed) and missesPoints(claimed : pulled) then 1 else 0))
"""

RUNS = {
    "umbrella": ["x^2-y^2*z"],
    "relations": ["y^2-(x^2-2)^3"],
    "ambient": ["x^3-y^2", "--ambient", "x^2+y^2+z^2-1"],
    "denominators": ["(x*y+x-y^2)^2+z^3"],
    "space-curve": ["x*z-y^2, x^3-y*z, x^2*y-z^2"],
    "marked": ["x^2*y^3", "--mu", "2", "--boundary", "x,y"],
    "finite-field": ["y^2-x^3", "--char", "101"],
    "indexed": ["x(1)^2-x_2^3*y[1]^0"],
    "keywords": ["ring^2-ideal^3+0*v1*x*x_1*pi", "--vars", "ring,ideal,v1,x,x_1,pi"],
}


def run_tool(folder, *command):
    def limit():
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    result = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=100,
        preexec_fn=limit,
        check=False,
    )
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def records(module_hironaka):
    for name, arguments in RUNS.items():
        module_hironaka("resolve", *arguments, "--out", name)
    return {name: json.loads((module_hironaka.folder / name).read_text()) for name in RUNS}


def export(hironaka, record, language, *arguments, **options):
    (hironaka.folder / "run.json").write_text(json.dumps(record))
    return hironaka("export", "run.json", "--format", language, *arguments, **options)


def singular_verdicts(hironaka, record):
    export(hironaka, record, "singular", "--out", "charts.sing")
    (hironaka.folder / "check.sing").write_text(SINGULAR_CHECK)
    return run_tool(hironaka.folder, "Singular", "-q", "--no-rc", "check.sing").splitlines()


def compile_latex(folder, text):
    (folder / "run.tex").write_text(text)
    log = run_tool(folder, "pdflatex", "-halt-on-error", "-no-shell-escape", "run.tex")
    assert "Output written" in log
    assert "Overfull" not in log


@pytest.mark.parametrize("name", RUNS)
def test_singular_confirms_the_pull_back(hironaka, records, name):
    assert singular_verdicts(hironaka, records[name]) == ["1"] * len(records[name]["charts"])


def test_the_runs_have_relations_and_denominators(records):
    charts = [chart for record in records.values() for chart in record["charts"]]
    assert any(chart["relations"] for chart in charts)
    assert any(")/(" in image for chart in charts for image in chart["map"])


def test_singular_notices_a_changed_multiplicity(hironaka, records):
    record = json.loads(json.dumps(records["finite-field"]))
    for chart in record["charts"]:
        for divisor in chart["divisors"]:
            divisor["N"] += 1
    assert "0" in singular_verdicts(hironaka, record)


@pytest.mark.skipif(not shutil.which("M2"), reason="Macaulay2 is not installed")
@pytest.mark.parametrize("name", ["denominators", "relations", "indexed", "keywords"])
def test_macaulay2_confirms_the_pull_back(hironaka, records, name):
    export(hironaka, records[name], "macaulay2", "--out", "charts.m2")
    (hironaka.folder / "check.m2").write_text(MACAULAY2_CHECK)
    verdicts = run_tool(hironaka.folder, "M2", "--script", "check.m2").splitlines()
    assert verdicts == ["1"] * len(records[name]["charts"])


@pytest.mark.parametrize("language", ["singular", "macaulay2"])
def test_keywords_are_renamed_and_the_originals_given(hironaka, records, language):
    text = export(hironaka, records["keywords"], language).stdout
    assert "v2 is the input's 'ring'" in text
    assert "v3^3" in text


def test_latex_compiles_with_a_long_tree_and_odd_names(hironaka, records):
    odd = json.loads(json.dumps(records["denominators"]))
    names = ["a_b_1", "\\input{x}$%", "omicron"]
    odd["input"] = {**odd["input"], "variables": names, "generators": ["a_b_1"]}
    for chart in odd["charts"]:
        chart["inverse"] = ["a_b_1"] * len(chart["variables"])
    odd["tree"] = hironaka.json("resolve", "x^3-y^2*z^2")["tree"]
    assert len(odd["tree"]) > 40
    text = export(hironaka, odd, "latex").stdout
    assert text.count("\\subsection*{Chart") == len(odd["charts"])
    assert text.count("\\node[step node") == len(odd["tree"])
    assert "\\input" not in text
    assert export(hironaka, odd, "tikz").stdout in text
    compile_latex(hironaka.folder, text)


def test_graphviz_reads_the_tree(hironaka, records):
    export(hironaka, records["umbrella"], "dot", "--out", "tree.dot")
    layout = run_tool(hironaka.folder, "dot", "-Tplain", "tree.dot")
    edges = {(int(a), int(b)) for a, b in re.findall(r"^edge n(\d+) n(\d+)", layout, re.MULTILINE)}
    assert edges == {(node["parent"], node["id"]) for node in records["umbrella"]["tree"][1:]}


def test_a_stopped_run_is_marked(hironaka):
    record = hironaka.json("resolve", "x^2-y^2*z", "--max-blowups", "2", expect=3)
    for language in ["dot", "tikz", "latex"]:
        text = export(hironaka, record, language).stdout
        assert "NOT FINISHED" in text
        assert "(open)" in text
    compile_latex(hironaka.folder, text)
    assert "charts" in export(hironaka, record, "singular", expect=2).stderr


def test_the_first_record_format_is_exported(hironaka, root):
    fixture = root / "tests" / "fixtures" / "record-format-1.json"
    answer = hironaka.json("export", fixture, "--format", "singular")
    assert "ring chart(1)" in answer["text"]


def test_bad_requests_name_their_cause(hironaka, records):
    record = records["marked"]
    assert "--format" in export(hironaka, record, "maple", expect=2).stderr
    assert "format 2" in export(hironaka, {**record, "format": 2}, "dot", expect=2).stderr
    assert "itself" in export(hironaka, record, "dot", "--out", "run.json", expect=2).stderr
    injected = {**record, "tree": [{**record["tree"][0], "label": '"]; x'}]}
    assert "tree[0].label" in export(hironaka, injected, "dot", expect=2).stderr
