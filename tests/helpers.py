from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def close(expected, rel=1e-12):
    """Relative closeness alone: pytest's default absolute margin would pass any tiny number."""
    if isinstance(expected, list | tuple):
        return pytest.approx([float(x) for x in expected], rel=rel, abs=0, nan_ok=True)
    return pytest.approx(float(expected), rel=rel, abs=0, nan_ok=True)
