"""`bendcheck new`."""

import pytest


@pytest.mark.parametrize("body", ["beam", "ring", "bearing"])
def test_each_starter_passes_its_own_check(bendcheck, tmp_path, monkeypatch, body):
    monkeypatch.chdir(tmp_path)
    assert bendcheck("new", "--body", body).status == 0
    assert f"[{body}]" in (tmp_path / f"{body}.toml").read_text(encoding="utf-8")
    assert bendcheck("check", f"{body}.toml", "--time-limit", 0).status == 0


def test_an_existing_file_is_kept(bendcheck, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text("my work")
    run = bendcheck("new", path)
    assert (run.status, path.read_text()) == (2, "my work")
    assert "exists" in run.err


def test_a_folder_that_does_not_exist(bendcheck, tmp_path):
    run = bendcheck("new", tmp_path / "absent" / "mine.toml")
    assert run.status == 2
    assert "does not exist" in " ".join(run.err.split())
