from datetime import timedelta

import numpy
import pandas
import pytest

import wright


@pytest.fixture
def frame():
    return pandas.DataFrame({"cut": [5, 2, 4], "sew": [1, 3, 2]}, index=["A", "B", "C"])


def test_a_series_is_matched_to_the_jobs_by_its_index(frame):
    fields = {"objective": "total-tardiness", "due_date": pandas.Series({"C": 9, "A": 7, "B": 8})}
    assert wright.flow_shop(frame, **fields).due_date == [7, 8, 9]
    assert wright.flow_shop(frame.reset_index(names="job"), **fields).due_date == [7, 8, 9]
    assert wright.flow_shop(frame).replace(**fields).due_date == [7, 8, 9]
    shuffled = frame.reset_index(drop=True).sort_values("cut")
    fields["due_date"] = pandas.Series([7, 8, None])
    assert wright.flow_shop(shuffled, **fields).due_date == [8, None, 7]


def test_an_index_and_a_series_of_machines_are_plain_lists(frame):
    machines = pandas.Series({"x": "saw", "y": "lathe"})
    shop = wright.flow_shop(frame.to_numpy(), job_names=frame.index, machine_names=machines)
    assert (shop.job_names, shop.machine_names) == (["A", "B", "C"], ["saw", "lathe"])


def test_a_series_that_names_other_jobs_is_taken_by_position_with_a_warning(frame):
    dates = pandas.Series({"X": 9, "Y": 7, "Z": 8})
    with pytest.warns(UserWarning, match="by position"):
        shop = wright.flow_shop(frame, objective="total-tardiness", due_date=dates)
    assert shop.due_date == [9, 7, 8]


def test_timedeltas_count_in_minutes(frame):
    hours = frame.apply(pandas.to_timedelta, unit="h")
    dates = pandas.Series(pandas.to_timedelta(["1 day", "-90s", None]), index=frame.index)
    for times in (hours, hours.to_numpy()):
        shop = wright.flow_shop(times, objective="max-lateness", due_date=dates.to_numpy())
        assert (shop.times[0], shop.due_date) == ([300, 60], [1440, -1.5, None])
        assert shop.time_unit == "minutes"
    shop = wright.flow_shop(hours.assign(due=dates), objective="max-lateness")
    assert shop.due_date == [1440, -1.5, None]
    assert wright.solve(shop).jobs[0]["lateness"] == 301.5
    assert wright.flow_shop([timedelta(hours=1), timedelta(seconds=30)]).times == [[60], [0.5]]
    with pytest.raises(ValueError, match="time_unit"):
        wright.flow_shop(frame, objective="max-lateness", due_date=dates)


def test_messages_name_keywords_and_not_flags(frame):
    with pytest.raises(ValueError, match='columns="Qty=ignore"') as refusal:
        wright.flow_shop(frame.assign(Qty=[2, 3, 4]))
    assert "--" not in str(refusal.value)
    assert wright.flow_shop(frame.assign(Qty=[2, 3, 4]), columns="Qty=ignore").machines == 2
    with pytest.raises(ValueError, match="threshold=None"):
        wright.flow_shop(frame, actual_time="p", threshold=0.5)
    with pytest.warns(UserWarning, match="no_effects=True"):
        wright.generate("flow-shop", position_exponent=-0.1)


def test_a_function_is_no_formula():
    with pytest.raises(ValueError, match="a formula as text"):
        wright.flow_shop(numpy.ones((2, 2)), actual_time=lambda p, r: p * r)


def test_files_have_the_format_that_their_names_ask_for(frame, tmp_path):
    with pytest.raises(ValueError, match=r"\.svg"):
        wright.solve(wright.flow_shop(frame)).gantt(tmp_path / "chart.png")
    assert not list(tmp_path.iterdir())
    shops = wright.generate("flow-shop", jobs=5, count=2, times=(5, 9), no_effects=True)
    study = wright.gap(shops, ["lpt", "neh"], sweep={"position_exponent": [-0.1, -0.3]})
    assert [row["position_exponent"] for row in study.groups] == [-0.3, -0.3, -0.1, -0.1]
    study.report(tmp_path / "table.tex")
    assert (tmp_path / "table.tex").read_text().startswith("\\begin{tabular}")
