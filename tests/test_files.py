import errno
import os

import pytest

from rcxl import OutputError
from rcxl.files import atomic_output


def test_a_failed_write_leaves_the_old_file_and_no_scratch(tmp_path):
    target = tmp_path / "report.pdf"
    target.write_text("old")
    with pytest.raises(OutputError, match="open in another program"), atomic_output(target) as scratch:
        scratch.write_text("half")
        raise PermissionError
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("report.pdf", "old")]


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(OutputError, match="does not exist"), atomic_output(tmp_path / "no" / "report.pdf"):
        pass


def test_a_file_that_appears_meanwhile_is_kept(tmp_path):
    target = tmp_path / "book.xlsx"
    with pytest.raises(OutputError, match="already exists"), atomic_output(target) as scratch:
        scratch.write_text("rcxl's")
        target.write_text("the user's")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("book.xlsx", "the user's")]


def test_a_drive_that_is_found_full_only_on_flushing_keeps_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.EDQUOT, "over quota")

    monkeypatch.setattr(os, "fsync", full)
    target = tmp_path / "report.pdf"
    target.write_text("old")
    with pytest.raises(OutputError, match="no space is left"), atomic_output(target) as scratch:
        scratch.write_text("new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("report.pdf", "old")]
