import itertools
import math
import pickle

import pytest

import wright

TIMES = [[5, 1, 4, 3, 2], [2, 6, 3, 3, 7]]


@pytest.fixture
def shop():
    return wright.instance({"model": "flow-shop", "processing_time": TIMES})


def scores(shop):
    orders = map(list, itertools.permutations(range(1, 6)))
    return sorted((wright.evaluate(shop, order).objective, order) for order in orders)


def test_a_list_has_the_best_in_order(shop):
    result = wright.solve(shop, best=30)
    assert [(row["objective"], row["solution"]) for row in result.solutions] == scores(shop)[:30]
    assert result.count == 30
    assert wright.solve(shop).count is None
    near = wright.solve(shop, within=0.1, max_solutions=2)
    assert near.count == sum(value <= 1.1 * near.objective for value, _ in scores(shop))
    assert len(near.solutions) == 2


def test_a_count_is_an_exact_int():
    alike = wright.instance({"model": "flow-shop", "processing_time": [[3] * 25, [4] * 25]})
    assert wright.solve(alike, all_optima=True).count == math.factorial(25)


def test_a_landscape_ranks_values_solutions_and_results(shop, tmp_path):
    values = [value for value, _ in scores(shop)]
    order = [1, 3, 4, 5, 2]
    found = wright.landscape(shop, ranks=[25, order, wright.solve(shop)])
    ranked = [25, wright.evaluate(shop, order).objective, values[0]]
    assert [row["better"] for row in found.ranks] == [sum(v < r for v in values) for r in ranked]
    assert (found.total, found.best, found.worst) == (120, values[0], values[-1])
    assert found.histogram[0]["count"] == found.optima == values.count(values[0])
    assert "johnson" in found._repr_svg_()
    found.plot(tmp_path / "all.svg")
    assert (tmp_path / "all.svg").read_text() == pickle.loads(pickle.dumps(found)).plot()


def test_a_stopped_landscape_has_no_figures():
    large = wright.instance({"model": "flow-shop", "processing_time": [list(range(1, 17))] * 2})
    with pytest.warns(UserWarning, match="would take about"):
        found = wright.landscape(large, time_limit=0.2, heuristics=[])
    assert (found.status, found.best, found.histogram) == ("partial", None, [])


def test_a_front_has_a_row_for_each_point(shop):
    found = wright.front(shop, ["makespan", "total-completion"])
    assert found.status == "optimal"
    assert found.points[0]["makespan"] == wright.solve(shop).objective
    last = found.to_dataframe().iloc[-1]
    assert wright.evaluate(shop, last["solution"]).objective == last["makespan"]
    assert found._repr_svg_().startswith("<svg")


def test_gap_gives_shares_on_request(shop):
    row = wright.gap(shop, {"mine": lambda _: [1, 3, 4, 5, 2]}, share_better=True).rows[0]
    assert row["share_better"] == sum(v < row["objective"] for v, _ in scores(shop)) / 120


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda shop: wright.solve(shop, best=0), "best must be"),
        (lambda shop: wright.solve(shop, within="2%"), "write 2% as 0.02"),
        (lambda shop: wright.solve(shop, best=2, all_optima=True), "exclude each other"),
        (lambda shop: wright.landscape(shop, bins=-1), "bins is -1"),
        (lambda shop: wright.front(shop, ["makespan"]), "two different objectives"),
    ],
)
def test_bad_requests_are_value_errors(shop, call, message):
    with pytest.raises(ValueError, match=message):
        call(shop)
