import pytest

from mechwright.jobs.cache import key


@pytest.fixture(autouse=True)
def code(tmp_path_factory, monkeypatch):
    """Stands in for the package's folder, so that a test can edit it."""
    folder = tmp_path_factory.mktemp("code")
    (folder / "data").mkdir()
    (folder / "builder.py").write_text("width = 1")
    (folder / "data/table.csv").write_text("1,2")
    monkeypatch.setattr(key, "PACKAGE", folder)
    return folder
