"""Each method against the command: the text, the keys of the JSON and the hash."""

from __future__ import annotations

import json
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

import grobcert
from grobcert import Ideal, InputError

Command = Callable[..., str]

CONICS = "4*x*y + 1, 6*x^2 + 1"
AXES = "x^2*y, 6*x*y^2"
MODULE = "vars: x, y\nrank: 2\nposition: pot\n[2*x, y], [3*y, x]"
RINGS = ["QQ", "GF(7)", "ZZ/35", "ZZ[i]", "GF(5)[t]", "QQ[t]"]

# The problem, the method, its argument and its options. A list goes to the command as a file.
CASES: list[tuple[str, str, Any, dict[str, Any]]] = [
    *((f"ring: {ring}\n{CONICS}", "cofactors", None, {}) for ring in RINGS),
    (CONICS, "basis", None, {}),
    ("vars: x\n0", "basis", None, {}),
    (f"order: weights(1,3)\n{CONICS}", "basis", None, {"algorithm": "kk", "module_order": "pot"}),
    (CONICS, "syzygies", None, {}),
    ("x, y", "syzygies", None, {"compact": True}),
    (CONICS, "member", "3x - 2y", {}),
    (CONICS, "member", "x^3", {}),
    (CONICS, "member", ["3x - 2y", "x^3"], {"compact": True}),
    (AXES, "member", "x*y", {"radical": True}),
    (AXES, "member", "x", {"radical": True}),
    (AXES, "member", ["x*y^2", "x", "x^2*y"], {"multiple": True}),
    (AXES, "member", "y", {"nonzero": "x"}),
    (AXES, "member", "x + 1", {"nonzero": "x"}),
    (AXES, "member", "x", {"nonzero": "y", "multiple": True}),
    (AXES, "member", "x", {"nonzero": "y", "radical": True}),
    (CONICS, "eliminate", None, {"drop": "x"}),
    (CONICS, "certify", ["3x - 2y", "8y^2 + 3", "x*y + 2y^2 + 1"], {}),
    (CONICS, "certify", ["3x - 2y", "8y^2 + 3"], {}),
    (CONICS, "certify", ["x"], {}),
    (CONICS, "equal", ["6x^2 + 1", "4x*y + 1"], {}),
    (CONICS, "equal", ["6x^2 + 1"], {}),
    (CONICS, "equal", ["1"], {}),
    (AXES, "intersect", ["x + 2"], {}),
    (AXES, "quotient", ["x", "2"], {}),
    (AXES, "saturate", ["y"], {}),
    (AXES, "dimension", None, {}),
    (f"ring: QQ\n{AXES}", "hilbert", None, {}),
    (AXES, "primes", None, {}),
    (AXES, "group", None, {"degree": 3}),
    ("2x, x^2", "group", None, {}),
    (MODULE, "cofactors", None, {}),
    (MODULE, "syzygies", None, {}),
    (MODULE, "member", "[2x^2, x*y]", {}),
    (MODULE, "member", ["[x, 1]", "[0, 0]"], {}),
    (MODULE, "certify", ["[2x, y]"], {}),
    (MODULE, "equal", ["[2x, y]"], {}),
    (MODULE, "intersect", ["[x, 0]", "[0, y]"], {}),
]


def assert_has_keys(keys: grobcert.Keys, printed: dict[str, Any]) -> None:
    for key, value in printed.items():
        own = getattr(keys, key)
        if key in ("answers", "further_claims"):
            for one, other in zip(own, value, strict=True):
                assert_has_keys(one, other)
        elif key in ("numerator", "primes", "unfactored", "torsion"):
            assert own == list(map(int, value))
        else:
            assert own == (int(value) if key == "multiple" else value), key


@pytest.mark.parametrize(("text", "method", "argument", "options"), CASES)
def test_a_method_gives_what_its_command_does(
    command: Command, text: str, method: str, argument: Any, options: dict[str, Any]
) -> None:
    Path("a.sys").write_text(text)
    words = [method, "a.sys"]
    if isinstance(argument, list):
        Path("b.sys").write_text("\n".join(argument))
        words += ["--from", "b.sys"] if method == "member" else ["b.sys"]
    elif argument:
        words.append(argument)
    for key, value in options.items():
        words += ["--" + key.replace("_", "-"), *([] if value is True else [value])]

    ideal = Ideal.read("a.sys")
    answer = getattr(ideal, method)(*([argument] if argument else []), **options)
    assert str(answer).splitlines() == command(*words, "--cert", "a.cert").splitlines()
    assert_has_keys(answer, json.loads(command(*words, "--format", "json")))
    assert bytes(answer.certificate) == Path("a.cert").read_bytes()

    verdict = json.loads(command("check", "a.cert", "--format", "json"))
    assert answer.sha256 == verdict["sha256"]
    assert_has_keys(grobcert.check("a.cert", problem=ideal), verdict)

    copy = pickle.loads(pickle.dumps(answer))
    assert (repr(copy), copy.sha256, bool(copy)) == (repr(answer), answer.sha256, bool(answer))
    latex = answer._repr_latex_()
    assert latex.count("{") == latex.count("}")
    assert ideal.show() == command("show", "a.sys")
    assert pickle.loads(pickle.dumps(ideal)) == ideal == Ideal(ideal.show())


def test_exports_are_the_commands(command: Command) -> None:
    certificate = Ideal(CONICS).member("3x - 2y", cert="a.json").certificate
    for target in ["json", "singular", "macaulay2", "sympy", "coq", "coq-theorem", "lean", "latex"]:
        assert certificate.export(target) == command("export", "a.json", "--to", target)
    assert Path("a.json").read_text() == certificate.export("json")
    with pytest.raises(InputError, match="one of json"):
        certificate.export("maple")


def test_an_answer_is_true_unless_it_is_a_no() -> None:
    ideal = Ideal(CONICS)
    assert Ideal("0").basis()
    assert "3x - 2y" in ideal
    assert "x" not in ideal
    answer = ideal.member(["3x - 2y", "x"])
    assert [bool(answer), *map(bool, answer.answers)] == [False, True, False]
    with pytest.raises(AttributeError, match="no `primes` here, but ring"):
        _ = answer.primes


def test_the_check_can_be_left_out() -> None:
    assert Ideal(CONICS).basis().verdict == "verified: basis (method cover)"
    answer = Ideal(CONICS).basis(check=False, signatures=True, module_order="pot")
    assert answer.verdict is None
    assert repr(answer).endswith("not checked")
    assert answer.stats["pairs"] > 0
    assert answer.signatures["syzygies"] == ["(4*x*y)*e2"]


def test_an_answer_with_a_basis_is_an_ideal() -> None:
    ideal = Ideal(CONICS)
    assert Ideal(ideal.eliminate("x")).generators == ["8*y^2 + 3"]
    assert ideal.certify(ideal.basis()).reduced
    assert Ideal(ideal, ring="GF(7)", vars="y, x") == Ideal(CONICS, "GF(7)", "y, x")
    with pytest.raises(InputError, match="residues modulo"):
        Ideal(Ideal(CONICS, "GF(7)"), ring="ZZ")
    with pytest.raises(InputError, match="`xy` is not a declared"):
        ideal.equal(Ideal(["xy"]))
    assert list(ideal.basis()) == ideal.basis().basis
    with pytest.raises(InputError, match="the other is in QQ"):
        ideal.certify(Ideal(CONICS, "QQ"))


def test_syzygies_are_a_module() -> None:
    module = Ideal(Ideal("x, y").syzygies().syzygies, vars="x, y")
    assert module.rank == 2
    assert ["x*y", "-x^2"] in module
    assert ["x", 0] not in module
    assert len(module.member([["y", "-x"], "[0, 0]"]).answers) == 2
    with pytest.raises(InputError, match="length 3, but the rank is 2"):
        module.member(["x", 0, 0])


def test_check_rejects_a_forgery_and_another_problem() -> None:
    answer = Ideal(CONICS).basis()
    forged = json.loads(answer.certificate.export("json"))
    forged["claims"][0]["basis"]["elements"].pop()
    with pytest.raises(grobcert.Rejected) as caught:
        grobcert.check(json.dumps(forged).encode())
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.claim, copy.obligation) == (0, caught.value.obligation)
    assert f"[{copy.obligation}]" in str(copy)
    with pytest.raises(grobcert.Rejected, match="the ring is `ZZ`"):
        grobcert.check(answer.certificate, Ideal(CONICS, "QQ"))
    with pytest.raises(InputError, match="ends too early"):
        grobcert.check(bytes(answer.certificate)[:-3])


def test_reading_keeps_the_commands_messages() -> None:
    Path("a.m2").write_text("R = ZZ[x, y];\nI = ideal(x*y, 2*x);\ngens gb I\n")
    with pytest.warns(grobcert.ReadingWarning, match=r"a\.m2: line 3: `gens gb I` is not run"):
        assert Ideal.read("a.m2").generators == ["x*y", "2*x"]
    Path("a.sys").write_text("x + 1\nx/2")
    with pytest.raises(InputError, match=r"a\.sys: line 2, column 2: this is a fraction"):
        Ideal.read("a.sys")
    with pytest.raises(FileNotFoundError, match=r"b\.sys"):
        Ideal.read("b.sys")
    with pytest.warns(grobcert.ReadingWarning, match="`dx` is read as one variable") as caught:
        Ideal(["x", "dx"])
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Ideal(["x", "y, z"]), "line 2"),
        (lambda: Ideal(["x", "z"], vars=["x"]), "generator 2: .*`z` is not a declared"),
        (lambda: Ideal(["x", 0.5]), "generator 2: `0.5` is a float"),
        (lambda: Ideal([None]), "`None`, of the type NoneType"),
        (lambda: Ideal([False]), "`==` gives"),
        (lambda: Ideal(["x\ud800"]), "line 1, column 2"),
        (lambda: Ideal(["x"], vars=["a b"]), "cannot hold the variable `a b`"),
        (lambda: Ideal(["x"], vars={"x"}), "no order"),
        (lambda: Ideal(["x"], ring="GF(4)"), "4 is not prime"),
        (lambda: Ideal(["x"], order="ds"), "not a well-order"),
        (lambda: Ideal([["x", 1], "x"]), "not a vector"),
        (lambda: Ideal("x").eliminate(["2x"]), "`2x` is not a variable"),
        (lambda: Ideal("x").member([]), "no polynomial"),
        (lambda: Ideal("x").member("x", radical=True, multiple=True), "together"),
        (lambda: Ideal("x").basis(algorithm="f4"), "one of weak"),
        (lambda: Ideal("x").basis(timeout=-1), "timeout is `-1`"),
        (lambda: Ideal("x").basis(max_memory="much"), "max_memory is `much`"),
        (lambda: Ideal("x").group(-1), "degree is `-1`"),
    ],
)
def test_bad_input_names_its_cause(call: Callable[[], object], message: str) -> None:
    with pytest.raises(InputError, match=message):
        call()


def test_a_bad_option_or_path_fails_before_the_work(hard: str) -> None:
    with pytest.raises(TypeError, match="`timeot` is not an option"):
        Ideal(hard).basis(timeot=1)
    with pytest.raises(FileNotFoundError, match="nowhere"):
        Ideal(hard).basis(cert="nowhere/a.cert", timeout=5)


def test_a_screen_gets_a_long_answer_in_short() -> None:
    answer = Ideal(["(x + y + 1)^12 + 10^100*x^13"]).basis()
    assert repr(answer).splitlines()[0].endswith("+ ... (92 terms)")
    assert "(92 terms)" in answer._repr_latex_()
    assert str(answer) == answer.basis[0]
    assert Ideal(["x_1^2/2 - ab"], "QQ")._latex_() == (
        r"\left\langle \frac{1}{2} x_{1}^{2} - \mathit{ab} \right\rangle"
        r" \subseteq \mathbb{Q}[x_{1}, \mathit{ab}]"
    )
