import json
import math
from dataclasses import replace

import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources, wrong_formulas

import mechwright as mw
from mechwright import assumed, evaluate, measured

MM = measured(4, "mm")
FORCE = measured(100, "N")
SPEED = measured(120, "rpm")
TORQUE = measured(10, "N·m")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("6 a b / (a b²)", 2),
        ("4/3 b", 4),
        ("a/2 √(b² + 16)", 5),
        ("√4 b", 6),
        ("sqrt(a * 8) - b", 1),
        ("−a² + b", -1),
        ("a − b − 1", -2),
        ("a / b / 2", 1 / 3),
        ("2π a", 4 * math.pi),
        ("a^(b/3) 10⁻² · ½ × [a + b]", 0.05),
        ("a^b^2", 512),
        ("|a − b| |1 − b|", 2),
        ("a (b + 1)", 8),
        ("max(a, b, 0) min(a, b) hypot(b, 4)", 30),
        ("a sin 30° + tan(90° − 45°)", 2),
        ("round(a / b) + ln(exp(b)) + log(10)", 5),
        ("a, where b is left aside", 2),
    ],
)
def test_notation(text, value):
    inputs = {name: measured(size) for name, size in (("a", 2), ("b", 3)) if name in text.replace("tan", "")}
    assert evaluate("", text, **inputs).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("unit", "text", "inputs", "value"),
    [
        ("N·m", "F a", {"F": FORCE, "a": MM}, 0.4),
        ("m/s", "π d n", {"d": MM, "n": SPEED}, 0.008 * math.pi),
        ("W", "2π n T", {"T": TORQUE, "n": SPEED}, 40 * math.pi),
        ("W", "T ω", {"T": TORQUE, "ω": measured(3, "rad/s")}, 30),
        ("N", "m g", {"m": measured(2, "kg"), "g": measured(9.81, "m/s²")}, 19.62),
        ("kg", "ρ a³", {"ρ": measured(1000, "kg/m³"), "a": measured(100, "mm")}, 1),
        ("h", "10⁶ / n", {"n": SPEED}, 1e6 / 7200),
        ("%", "a / b", {"a": MM, "b": measured(1, "m")}, 0.4),
        ("deg", "atan(a / a) + α", {"a": MM, "α": measured(5, "deg")}, 50),
        ("mm", "max(0, −a)", {"a": MM}, 0),
        ("beats", "2 µ", {"μ": measured(3, "beats")}, 6),
    ],
)
def test_units_are_converted(unit, text, inputs, value):
    assert evaluate(unit, text, **inputs).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("unit", "text", "inputs", "cause"),
    [
        ("N", "F x", {"F": FORCE}, "no input gives x"),
        ("N", "F", {"F": FORCE, "a": MM}, "does not use the input a"),
        ("MPa", "F / a", {"F": FORCE, "a": MM}, "not in MPa"),
        ("mm", "a + 2", {"a": MM}, "adds or compares mm and a plain number"),
        ("N", "F / a a", {"F": FORCE, "a": MM}, "divisor"),
        ("N", "F/2π", {"F": FORCE}, "divisor"),
        ("m/s", "π a n / 60", {"a": MM, "n": SPEED}, "leave out the 60"),
        ("N·m", "F a / 1000", {"F": FORCE, "a": MM}, "leave out the 1000"),
        ("W", "T n", {"T": TORQUE, "n": SPEED}, "2π n T"),
        ("", "max(1,500, 2)", {}, "without a comma"),
        ("", "sin(30)", {}, "takes an angle"),
        ("N", "(F", {"F": FORCE}, "missing"),
        ("N", "F +", {"F": FORCE}, "ends too early"),
        ("N", "F.real", {"F": FORCE}, "out of place"),
        ("", "a / (a − a)", {"a": MM}, "divides by zero for a = 4"),
        ("mm", "√(−a²)", {"a": MM}, "no real value"),
    ],
)
def test_a_faulty_formula_is_refused(unit, text, inputs, cause):
    with pytest.raises(mw.InputError, match=f"^bad: .*{cause}"):
        mw.Worksheet().formula("bad", "", unit, text, **inputs)


def test_a_result_is_an_input_and_a_limit():
    sheet = mw.Worksheet()
    length = sheet.measured("arm", "Arm", 250, "mm")
    moment = sheet.formula("moment", "Moment", "N·mm", "F a", F=FORCE, a=length)
    assert moment.inputs["a"].origin == "arm"
    sheet.at_most(moment, sheet.formula("rated", "Rated", "N·m", "2 T", T=TORQUE), "")
    sheet.within(length, assumed(0.1, "m", "a hand's width"), mw.parameter(900, "mm", "reach"), "")
    sheet.at_least(length, evaluate("mm", "50 d", d=MM), "")
    assert [(check.status, check.limit, check.limit_source) for check in sheet.checks] == [
        ("fail", 20_000, "rated"),
        ("pass", 100, "assumed: a hand's width"),
        ("pass", 200, "50 d; d = 4 mm"),
    ]
    assert_formulas_hold(sheet)
    assert_limits_have_sources(sheet)
    with pytest.raises(mw.InputError, match="its limit is in 'N'"):
        sheet.at_most(length, FORCE, "")
    with pytest.raises(mw.InputError, match="say why"):
        assumed(1, "", "")
    sheet.at_most(length, 300, "")
    with pytest.raises(AssertionError):
        assert_limits_have_sources(sheet)


@pytest.mark.parametrize(("value", "words"), [(-47, "67 mm under"), (0, "20 mm under"), (15, "25% under")])
def test_a_shortfall_is_never_over_100_percent(value, words):
    sheet = mw.Worksheet()
    sheet.at_least(sheet.measured("margin", "Margin", value, "mm"), 20, "Widen it.")
    assert sheet.checks[0].message.endswith(f"{words}. Widen it.")


@pytest.mark.parametrize("text", ["2 a", "plate(a)", "plate(2 a), of steel", "2 plate(a), of steel", "hypot(a), bent"])
def test_only_a_described_method_escapes_evaluation(text):
    sheet = mw.Worksheet()
    found = sheet.solved("sag", "Sag", 7, "mm", "plate", "a thin plate on a ring", a=MM)
    assert_formulas_hold(sheet, methods=["sag"])
    with pytest.raises(AssertionError):
        assert_formulas_hold(sheet)
    sheet.results["sag"] = replace(found, formula=text)
    assert len(wrong_formulas(sheet)) == 1


def test_both_reports_give_the_source_of_a_limit(tmp_path):
    def calculation(design, sheet):
        area = assumed(2, "mm²", "a rough cut")
        mw.strength.tension(sheet, "bar.stress", "Tension", design.part("bar"), FORCE, area)

    root = mw.Group("bar")
    root.add(mw.Part("bar", mw.rod(2, 10), "C45"))
    mw.export(mw.Design("bar", root, calculations=[calculation]), tmp_path, formats=["step"])
    (file,) = tmp_path.rglob("report.json")
    report = json.loads(file.read_text(encoding="utf-8"))
    assert report["results"]["bar.stress"]["inputs"]["A"]["source"] == "assumed"
    assert mw.read_report(file).check("bar.stress").limit_source == "Re / 1.5 of C45"
    assert "Re / 1.5 of C45" in file.with_suffix(".html").read_text(encoding="utf-8")
