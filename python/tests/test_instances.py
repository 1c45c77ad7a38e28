import json
import pickle

import numpy as np
import pandas as pd
import pytest

import wright


def test_lists_arrays_and_frames_give_one_shop(times):
    shop = wright.flow_shop(times)
    assert (shop.model, shop.jobs, shop.machines, shop.times) == ("flow-shop", 5, 3, times)
    assert shop.processing_time[0] == shop["processing_time"][0] == [5, 9, 9, 4, 3]
    rows = [np.array(row, dtype=np.float32) for row in times]
    for form in (np.array(times), pd.DataFrame(times), rows, tuple(map(tuple, times))):
        assert wright.flow_shop(form) == shop


def test_a_frame_with_headings_is_a_table():
    frame = pd.DataFrame(
        {"cut": [2, 3.125], "sew": [3, 4], "due": [5, 8], "release": [0, 4]}, ["shirt", "coat"]
    )
    for form in (frame, frame.rename_axis("job").reset_index()):
        shop = wright.flow_shop(form, objective="total-tardiness")
        assert shop.times == [[2, 3], [3.125, 4]]
        assert (shop.job_names, shop.machine_names) == (["shirt", "coat"], ["cut", "sew"])
        assert wright.evaluate(shop, ["shirt", "coat"]).objective == 3.125


def test_a_flat_list_is_one_machine():
    shop = wright.flow_shop([3, 1, 2], objective="total-completion")
    assert (shop.model, shop.times) == ("single-machine", [[3], [1], [2]])
    assert wright.solve(shop).solution == [2, 3, 1]


def test_files_are_read_as_by_the_command_line(root, command_json):
    for name in ("data/flow-shop/shoes.csv", "tests/cases/files/times.xlsx"):
        shop = wright.read(root / name, position_exponent=-0.3)
        (expected,) = command_json(
            "solve", root / name, "--set", "position_exponent=-0.3", "--json"
        )
        assert wright.solve(shop).to_dict()["shop"] == expected["shop"]
        assert wright.solve(shop).objective == expected["objective"]
    several = root / "tests/cases/files/study.jsonl"
    assert wright.read(several) == wright.read_all(several)
    assert wright.read(several, instance=2) == wright.read(several)[1]


def test_generate_draws_what_the_command_line_draws(command_json):
    shops = wright.generate(
        "flow-shop", jobs=range(4, 6), count=2, seed=7, release_range=0.5, actual_time="p * r^-0.1"
    )
    flags = ["--jobs=4,5", "--count=2", "--seed=7", "--release-range=0.5"]
    expected = command_json("generate", "flow-shop", *flags, "--set=actual_time=p * r^-0.1")
    assert [shop.to_dict() for shop in shops] == expected
    assert len(expected) == 4
    assert len(wright.generate("flow-shop", jobs=3, grid=True)) == 243


def test_bad_input_has_the_command_lines_message(tmp_path, command):
    file = tmp_path / "shop.json"
    file.write_text(json.dumps({"model": "flow-shop", "processing_time": [[1, -2]]}))
    for path in (file, tmp_path / "missing.csv"):
        with pytest.raises(ValueError, match=path.name) as refusal:
            wright.read(path)
        assert command("solve", path).stderr == f"wright: {refusal.value}\n"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: wright.flow_shop([[1, 2], [3]]), "for job 2"),
        (lambda: wright.flow_shop([[1, float("nan")]]), 'processing_time.* is "NaN"'),
        (lambda: wright.flow_shop(pd.DataFrame({"M1": [1, None], "M2": [2, 3]})), "M1"),
        (lambda: wright.flow_shop([]), "processing_time"),
        (lambda: wright.flow_shop(None), "processing_time"),
        (lambda: wright.flow_shop([[1, 2]], objectiv="makespan"), "objective"),
        (lambda: wright.flow_shop([[1, 2]], actual_time="p * q"), "character 5"),
        (lambda: wright.flow_shop([[1, 2]], threshold=object()), "threshold"),
        (lambda: wright.instance([1]), "must be a dict"),
        (lambda: wright.instance({"model": "job-shop"}), "flow-shop"),
        (lambda: wright.generate("flow-shop", jobs=-1), "^jobs: "),
        (lambda: wright.generate("flow-shop", job=3), "job"),
    ],
)
def test_bad_input_is_a_value_error(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_field_with_no_effect_is_a_warning(times):
    with pytest.warns(UserWarning, match="weight has no effect"):
        wright.flow_shop(times, weight=[1, 2, 3, 4, 5])


def test_replace_and_pickle_make_equal_instances(times):
    shop = wright.flow_shop(times, name="mine", position_exponent=-0.3)
    assert shop.replace(position_exponent=None) == wright.flow_shop(times, name="mine")
    copy = pickle.loads(pickle.dumps(shop))
    assert (copy, copy.name) == (shop, "mine")
    assert wright.solve(copy).objective == wright.solve(shop).objective
    assert not hasattr(shop, "due_date")
