import pytest

from tests.persistence.tables.helpers import SHOP, csv_bytes, imported


@pytest.fixture
def read(tmp_path):
    """Imports bytes, text or rows."""

    def read(content, into=SHOP, **answers):
        content = content.encode() if isinstance(content, str) else content
        (path := tmp_path / "table.csv").write_bytes(content if isinstance(content, bytes) else csv_bytes(content))
        return imported(path, into, **answers)

    return read
