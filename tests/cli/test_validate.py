"""`validate`, `probe`, and the suites that feed them."""

import json
import shlex
import shutil

import pytest

ERRATA = {"blowup-l-gluing", "degree-J", "count-D-ambient", "count-C", "monomial-total"}
ERRATA |= {"blbar-l", "blbar-q"}
ABOUT_RUNS = {"depth", "rounds-1a", "rounds-2a", "monomial-total", "monomial-chain", "total"}


def claims_of(result):
    return {claim["id"]: claim for claim in result["claims"]}


@pytest.fixture(scope="module")
def lemmas(module_hironaka):
    module_hironaka("bench", "lemmas", "--out", "lemmas", timeout=900)
    return claims_of(module_hironaka.json("validate", "lemmas"))


@pytest.fixture(scope="module")
def records(module_hironaka):
    monomial = ("x^2*y^3", "--mu", 2, "--boundary", "x,y")
    return {
        "literal": module_hironaka.json("resolve", "y^2-x^3", "--engine", "literal"),
        "fast": module_hironaka.json("resolve", "y^2-x^3"),
        "fast monomial": module_hironaka.json("resolve", *monomial),
    }


def validate(hironaka, record, *flags, expect=0):
    runs = hironaka.folder / "folder" / "runs"
    runs.mkdir(parents=True, exist_ok=True)
    (runs / "run.json").write_text(json.dumps(record))
    return claims_of(hironaka.json("validate", "folder", *flags, expect=expect))


def test_the_suite_tests_every_claim_and_finds_every_erratum(lemmas):
    for name, claim in lemmas.items():
        assert claim["verdict"] == ("erratum" if name in ERRATA else "holds"), name
        assert claim["checked"] >= (50 if name in ABOUT_RUNS else 1000), name
        assert claim["checked"] == sum(family["checked"] for family in claim["families"])


@pytest.mark.parametrize("name", ["blowup-l-gluing", "degree-J", "count-D-ambient", "count-C"])
def test_a_counterexample_is_reproduced_by_its_command(hironaka, lemmas, name):
    found = lemmas[name]["counterexample"]
    words = [word for word in shlex.split(found["command"])[1:] if word != "--json"]
    again = hironaka.json(*words)
    claims = claims_of(again) if words[0] == "probe" else validate(hironaka, again)
    assert claims[name]["tightest"]["measured"] == found["measured"]
    assert claims[name]["violated"] > 0


def enlarge(operation, size):
    def alter(record):
        step = next(step for step in record["steps"] if step["operation"] == operation)
        step["sizes"][size] = "1" + "0" * 9000
        if operation == "J" and size == "count":
            step["sizes"].update(d=1, n=1)

    return alter


def add_nodes(parent_label, edge, label, count, nested=False):
    def alter(record):
        tree = record["tree"]
        parent = next(node for node in tree if node["label"] == parent_label)["id"]
        model = next(node for node in tree if node["edge"] == edge)
        for _ in range(count):
            tree.append({**model, "id": len(tree), "parent": parent, "label": label})
            parent = len(tree) - 1 if nested else parent

    return alter


def more_blowups_on_points(record):
    next(node for node in record["tree"] if node["enter"]["m"] == 0)["peak"]["r"] += 1


def higher_root_order(record):
    record["tree"][1]["order"] = "82"  # M(3, 2) = 81


def longer_step_2b(record):
    record["tree"][1]["peak"]["r"] = 50
    record["tree"][1]["derived"]["n"] = 2**50


ALTERATIONS = [
    ("literal", claim, enlarge(operation, size))
    for claim, operation, size in [
        ("blowup-d", "blow-up", "d_after"),
        ("blowup-n", "blow-up", "n_after"),
        ("blowup-l", "blow-up", "l_after"),
        ("blowup-q", "blow-up", "q_after"),
        ("order", "order", "order"),
        ("derivative-degree", "D", "degree"),
        ("marking", "J", "marking"),
        ("marking", "J", "companion_marking"),
        ("degree-contact", "contacts", "degree"),
        ("count-D", "D", "count"),
        ("count-D-ambient", "D", "ambient_count"),
        ("count-O", "O", "count"),
        ("count-H", "H", "count"),
        ("count-C", "C", "count"),
        ("count-J", "J", "count"),
        ("count-contacts", "contacts", "count"),
        ("monomial-total", "monomial", "blowups"),
        ("monomial-chain", "monomial", "chain"),
    ]
]
ALTERATIONS += [
    (engine, claim, alter)
    for engine in ("literal", "fast")
    for claim, alter in [
        ("depth", add_nodes("2", "1b", "2", 5, nested=True)),
        ("rounds-1a", add_nodes("1", "1a", "2", 3)),
        ("rounds-2a", add_nodes("2", "2a", "1", 1)),
        ("total", more_blowups_on_points),
        ("order", higher_root_order),
    ]
]
ALTERATIONS += [("fast monomial", "monomial-chain", longer_step_2b)]


@pytest.fixture(scope="module")
def unaltered(module_hironaka, records):
    return {name: validate(module_hironaka, record) for name, record in records.items()}


@pytest.mark.parametrize(("run", "claim", "alter"), ALTERATIONS)
def test_an_altered_record_breaks_the_claim(hironaka, records, unaltered, run, claim, alter):
    record = json.loads(json.dumps(records[run]))
    alter(record)
    found = validate(hironaka, record, expect=0 if claim in ERRATA else 1)[claim]
    assert found["violated"] == unaltered[run][claim]["violated"] + 1


@pytest.mark.parametrize(
    ("claim", "alter"),
    [
        ("degree-J", enlarge("J", "degree")),
        ("blowup-l-gluing", enlarge("blow-up", "l_gluing_after")),
    ],
)
def test_an_altered_record_adds_to_an_erratum(hironaka, claim, alter):
    record = hironaka.json("resolve", "x", "--engine", "literal", "--goal", "principal")
    assert validate(hironaka, record)[claim]["violated"] == 0
    alter(record)
    assert validate(hironaka, record)[claim]["violated"] == 1


def test_the_least_constant_fits(hironaka, records):
    record = json.loads(json.dumps(records["fast"]))
    higher_root_order(record)
    order = validate(hironaka, record, expect=1)["order"]
    assert (order["verdict"], order["constant"]) == ("larger-constant", {"name": "c_M", "least": 2})
    assert validate(hironaka, record, "--const", "c_M=2")["order"]["verdict"] == "holds"


def test_a_claim_without_instances_is_untested(unaltered):
    assert unaltered["fast"]["count-H"]["verdict"] == "untested"
    assert unaltered["fast"]["total"]["comparison"]["checked"] == 1


def test_a_run_cut_short_decides_nothing_about_its_open_nodes(hironaka):
    record = hironaka.json("resolve", "x^9", "--engine", "literal", expect=3)
    assert record["status"] == "memory-limit"
    assert "at the root (m = 1): C would have the marking 9!" in record["stop"]["reason"]
    claims = validate(hironaka, record)
    assert claims["depth"]["verdict"] == claims["total"]["verdict"] == "undecided"


@pytest.mark.parametrize(
    "damage",
    [
        lambda record: json.dumps(record)[:500],
        lambda record: '{"name": "a package"}',
        lambda record: '{"format": 1, "status": "resolved"}',
        lambda record: json.dumps({**record, "kind": "weather"}),
        lambda record: json.dumps({**record, "tree": record["tree"][:1] + record["tree"][3:]}),
        lambda record: json.dumps(record).replace('"count": ', '"count": -'),
    ],
)
def test_a_bad_record_is_named(hironaka, records, damage):
    runs = hironaka.folder / "runs"
    runs.mkdir()
    assert "runs" in hironaka("validate", ".", expect=2).stderr
    (runs / "damaged.json").write_text(damage(records["literal"]))
    assert "damaged.json" in hironaka("validate", ".", expect=2).stderr


def test_probes_of_format_1_are_read(hironaka, root):
    (hironaka.folder / "runs").mkdir()
    shutil.copy(root / "tests" / "fixtures" / "probes-1.json", hironaka.folder / "runs")
    found = claims_of(hironaka.json("validate", "."))["degree-J"]["counterexample"]
    assert (found["measured"], found["bound"]) == ("8", "4")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("K", "x"), "OPERATION"),
        (("blow-up", "x"), "--centre"),
        (("blow-up", "x*y", "--mu", 2, "--centre", "x"), "support"),
        (("blow-up", "x*y", "--centre", "x*y"), "smooth"),
        (("J", "1", "--vars", "x"), "no companion"),
    ],
)
def test_an_undefined_probe_is_refused(hironaka, words, cause):
    assert cause in hironaka("probe", *words, expect=2).stderr


def test_homogenization_changes_the_sizes_but_not_the_centres(hironaka):
    default, plain = (
        hironaka.json("resolve", "y^2-x^3", "--engine", "literal", "--variant", variant)
        for variant in ("wlodarczyk", "bierstone-milman")
    )
    assert default["centres"] == plain["centres"]
    assert default["peak"]["d"] > plain["peak"]["d"]
    assert default["peak"]["l"] > plain["peak"]["l"]


@pytest.mark.parametrize("ideal", ["x*(x*y+z)", "(x+y)*x*y^2, (x+y)*(1+2*z*x)"])
def test_the_engines_agree_where_a_centre_lies_on_a_curved_contact(hironaka, ideal):
    words = ("resolve", ideal, "--goal", "principal")
    literal = hironaka.json(*words, "--engine", "literal", "--variant", "bierstone-milman")
    assert hironaka.json(*words)["centres"] == literal["centres"]
