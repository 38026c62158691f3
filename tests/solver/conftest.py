import pytest

from xl_johnson.solver import warm_up
from xl_johnson.solver.core import Site, tuning


@pytest.fixture
def compiled():
    warm_up()


@pytest.fixture
def as_if_large(compiled, monkeypatch):
    """Sends sites that brute force can check down the path of the large ones."""
    monkeypatch.setattr(Site, "is_small", False)
    # The usual first try is far longer than so few zones need.
    monkeypatch.setattr(tuning, "PART_FOR_FIRST_TRY", (0.2, 0.001))
