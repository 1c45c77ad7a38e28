import _thread
import itertools
import multiprocessing
import os
import pickle
import signal
import threading
import xml.etree.ElementTree as ET

import numpy as np
import pytest

import wright

MODELS = [
    "single-batch",
    "flow-shop",
    "single-machine",
    "operator-batch",
    "preprocess-batch",
    "flexible-flow-shop",
]


@pytest.fixture
def endless():
    return wright.generate("flow-shop", taillard_instance=51)[0]


def test_the_optimum_is_the_best_of_all_orders(times):
    shop = wright.flow_shop(times, objective="total-completion", actual_time="p * r^-0.322")
    result = wright.solve(shop, time_limit=60)
    orders = itertools.permutations(range(1, 6))
    assert result.objective == min(wright.evaluate(shop, order).objective for order in orders)
    assert (result.status, result.lower_bound, result.gap) == ("optimal", result.objective, 0)
    assert (result.stopped_by, result.stats["evaluated"]) == (None, 120)
    frame = result.schedule.to_dataframe()
    assert frame[frame.machine == 3].end.sum() == pytest.approx(result.objective)


@pytest.mark.parametrize("model", MODELS)
def test_every_model_is_solved_scored_drawn_and_pickled(model):
    shop = wright.generate(model, seed=5)[0]
    result = wright.solve(shop)
    assert result.status == "optimal"
    for solution in (result, result.solution, result.to_dict()):
        assert wright.evaluate(shop, solution).objective == result.objective
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_dict(), copy.instance) == (result.to_dict(), shop)
    assert copy._repr_svg_() == result.gantt()
    assert ET.fromstring(result.gantt()).tag.endswith("svg")


def test_a_list_that_holds_0_counts_from_0(times, tmp_path):
    shop = wright.flow_shop(times)
    from_one = wright.evaluate(shop, [3, 1, 2, 5, 4])
    from_zero = wright.evaluate(shop, np.array([2, 0, 1, 4, 3]))
    assert (from_zero.objective, from_zero.solution) == (from_one.objective, [3, 1, 2, 5, 4])
    assert from_zero.gantt(tmp_path / "a.svg") == (tmp_path / "a.svg").read_text()
    with pytest.raises(ValueError, match="job"):
        wright.evaluate(shop, [1, 2, 2, 4, 5])


def test_an_infeasible_instance_has_no_solution(root):
    shop = wright.read(root / "data/single-batch/paper.json", due_date=1)
    result = wright.solve(shop)
    assert (result.status, result.objective, result.solution) == ("infeasible", None, None)
    assert "infeasible" in result.gantt()
    assert "due" in wright.evaluate(shop, [5]).reason


@pytest.mark.parametrize(
    "options",
    [{"method": "best"}, {"time_limit": -1}, {"time_limit": "1"}, {"backend": "gpu"}, {"gap": 5}],
)
def test_a_bad_option_is_a_value_error(times, options):
    with pytest.raises(ValueError, match=next(iter(options)).split("_")[0]):
        wright.solve(wright.flow_shop(times), **options)


def test_a_start_and_a_checkpoint_are_taken_up(endless, tmp_path):
    first = wright.solve(endless, time_limit=0.3, checkpoint=tmp_path / "state")
    assert first.stopped_by == "time-limit"
    assert wright.solve(endless, time_limit=0, start=first).objective == first.objective
    resumed = wright.solve(endless, time_limit=0, checkpoint=tmp_path / "state")
    assert resumed.stats["nodes"] == first.stats["nodes"]


# Only another thread can send these, so the solve must have released the GIL.
@pytest.mark.parametrize("method", ["auto", "exhaustive"])
@pytest.mark.parametrize(
    "interrupt", [lambda: os.kill(os.getpid(), signal.SIGINT), _thread.interrupt_main]
)
def test_ctrl_c_keeps_the_best_schedule(method, interrupt):
    shop = wright.generate("flow-shop", taillard_instance=23)[0].replace(position_exponent=-0.1)
    threading.Timer(0.3, interrupt).start()
    with pytest.raises(wright.Interrupted) as caught:
        wright.solve(shop, method=method, time_limit=60)
    result = caught.value.result
    assert (result.status, result.stopped_by) == ("feasible", "interrupt")
    assert wright.evaluate(shop, result).objective == result.objective
    assert wright.solve(shop, time_limit=0.1).stopped_by == "time-limit"


def test_progress_goes_to_a_callback_or_a_bar(endless, capsys):
    seen = []

    def stop_at_the_third(now):
        seen.append(now)
        if len(seen) == 3:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        wright.solve(endless, progress=stop_at_the_third)
    assert seen[0].seconds < seen[2].seconds
    assert seen[2].lower_bound < seen[2].objective <= seen[0].objective
    wright.solve(endless, time_limit=0.5, progress=True)
    assert "best " in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_forked_processes_solve_after_their_parent_has():
    shops = wright.generate("flow-shop", jobs=18, count=4)
    expected = [wright.solve(shop).objective for shop in shops]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        results = pool.map_async(wright.solve, shops).get(60)
    assert [result.objective for result in results] == pytest.approx(expected)


def test_the_command_has_the_version_and_the_exit_codes(command):
    assert command("--version").stdout == f"wright {wright.__version__}\n"
    assert command("solve").returncode == 2
