import pickle

import pytest

import wright


@pytest.fixture
def shops():
    return wright.generate("flow-shop", jobs=7, count=6)


def shortest_first(shop):
    return sorted(range(shop.jobs), key=lambda job: sum(shop.times[job]))


def test_gaps_are_those_of_the_command_line(shops, tmp_path, command, command_json):
    command("generate", "flow-shop", "--jobs=7", "--count=6", "-o", tmp_path / "shops.jsonl")
    (expected,) = command_json("gap", tmp_path / "shops.jsonl", "--json")
    assert wright.gap(shops).summary == expected["summary"]


def test_a_function_is_measured_beside_a_built_in_one(shops):
    study = wright.gap(shops, {"mine": shortest_first, "theirs": "neh"})
    assert [row["heuristic"] for row in study.summary] == ["mine", "theirs"]
    for shop, row in zip(shops, study.rows[::2], strict=True):
        ratio = wright.evaluate(shop, shortest_first(shop)).objective / wright.solve(shop).objective
        assert row["gap_percent"] == pytest.approx(100 * (ratio - 1))
    assert study.to_dataframe().groupby("heuristic").gap_percent.mean()["mine"] == pytest.approx(
        study.summary[0]["mean_gap_percent"]
    )
    assert pickle.loads(pickle.dumps(study)).to_dict() == study.to_dict()


def test_nonsense_is_flagged_and_the_study_goes_on(shops):
    def vandal(shop):
        shop.times.clear()
        return 1 / 0

    faulty = {
        "<b>raises": vandal,
        "none": lambda shop: None,
        "short": lambda shop: [1, 2],
        "empty": lambda shop: [],
        "text": lambda shop: "",
        "nan": lambda shop: [float("nan")] * shop.jobs,
        "objects": lambda shop: [object()] * shop.jobs,
    }
    study = wright.gap(shops, {**faulty, "fine": shortest_first})
    assert [row["flagged"] for row in study.summary] == [6] * len(faulty) + [0]
    assert study.rows[0]["note"] == "ZeroDivisionError: division by zero"
    for page in (study._repr_html_(), study.report(), study.summary._repr_html_()):
        assert "&lt;b&gt;raises" in page
        assert "<b>" not in page


def test_instances_of_one_name_keep_their_own_rows(times):
    shops = [wright.flow_shop(times), wright.flow_shop(times[:3])]
    rows = wright.gap(shops, shortest_first).rows
    assert [row["optimum"] for row in rows] == [wright.solve(shop).objective for shop in shops]


def test_an_unknown_name_is_refused_before_any_work(shops):
    with pytest.raises(ValueError, match="one of johnson"):
        wright.gap(shops, ["neh", "tabu"])


def test_ctrl_c_keeps_the_rows_so_far(shops):
    def impatient(shop):
        if shop == shops[2]:
            raise KeyboardInterrupt
        return shortest_first(shop)

    with pytest.raises(wright.Interrupted) as caught:
        wright.gap(shops, impatient)
    assert [row["instance"] for row in caught.value.result.rows] == [s.name for s in shops[:2]]
