import cadquery as cq

from mechwright.measure.fingerprint import fingerprint
from mechwright.runtime.cache import Memo
from mechwright.runtime.kernel import forget_cached


def test_a_result_is_worked_out_once_until_it_is_forgotten():
    memo = Memo(2)
    assert memo.get("a", lambda: 1) == 1
    assert memo.get("a", lambda: 2) == 1
    forget_cached()
    assert memo.get("a", lambda: 3) == 3


def test_the_least_recently_used_goes_first_and_a_giant_is_not_kept():
    memo = Memo(4, len)
    for key in "abac":
        memo.get(key, lambda: "xx")
    assert memo.get("giant", lambda: "xxxxx") == "xxxxx"
    assert [memo.get(key, lambda: "") for key in ("a", "b", "c", "giant")] == ["xx", "", "xx", ""]


def plate(bore):
    return cq.Workplane().box(10, 10, 2).faces(">Z").workplane().hole(bore).val().Solids()[0]


def test_a_fingerprint_follows_the_geometry_and_not_the_object():
    assert fingerprint(plate(3)) == fingerprint(plate(3))
    assert fingerprint(plate(3)) != fingerprint(plate(3.000001))
    assert fingerprint(plate(3)) != fingerprint(plate(3).moved(cq.Location((0, 0, 1e-6))))
    assert fingerprint(plate(3)) != fingerprint(cq.Solid(plate(3).wrapped.Reversed()))
