"""What differs on installs that cannot be run here: their packages, and where QGIS 4 keeps its dialog."""

import sys
import types

import pytest
import scipy
import typical
from qgis.PyQt.QtWidgets import QWidget
from support import algorithms, refusal, write_grid

from plumbline.processing_provider.algorithms.framework import dialogs, packages
from plumbline.processing_provider.geophysics.filters import derivatives


@pytest.mark.parametrize(
    ("platform", "conda", "apt", "advice"),
    [
        ("linux", False, True, "sudo apt install python3-scipy"),
        ("linux", False, False, "the package manager that installed QGIS"),
        ("linux", True, True, "conda install -c conda-forge scipy"),
        ("win32", True, False, "conda install -c conda-forge scipy"),
        ("win32", False, False, "OSGeo4W Setup"),
        ("darwin", False, False, "package for macOS"),
    ],
)
def test_the_advice_fits_the_install(platform, conda, apt, advice, monkeypatch, tmp_path):
    if conda:
        (tmp_path / "conda-meta").mkdir()
    with monkeypatch.context() as patch:
        patch.setattr(packages.shutil, "which", lambda name: apt)
        patch.setattr(sys, "platform", platform)
        patch.setattr(sys, "prefix", str(tmp_path))
        patch.setitem(sys.modules, "scipy", None)
        complaint = packages.complaint()
    assert "lacks: scipy." in complaint and advice in complaint


@pytest.mark.parametrize("error", [ImportError("cannot import name", name="scipy.fft"), TypeError("workers")])
def test_an_old_package_is_not_called_missing(error, monkeypatch):
    def fail(*details, **options):
        raise error

    assert not packages.complaint()
    monkeypatch.setattr(scipy, "__version__", "1.3.3")
    monkeypatch.setattr(derivatives, "tilt", fail)
    assert "has scipy 1.3.3, and Plumbline needs at least scipy 1.5" in refusal(
        "gridtilt", INPUT=write_grid(typical.VALUES)
    )


def test_a_broken_package_is_called_neither():
    message = packages.explain(ImportError("DLL load failed", name="scipy.linalg"))
    assert "does not load: DLL load failed" in message and "lacks" not in message


def test_the_persian_dialog_is_found_where_qgis_4_keeps_it(monkeypatch):
    class AlgorithmWidget(QWidget):
        def __init__(self, alg, in_place=False, parent=None):
            super().__init__(parent)

    monkeypatch.setattr(dialogs, "right_to_left", lambda: True)
    monkeypatch.setitem(sys.modules, "processing.gui.AlgorithmDialog", None)
    assert dialogs.dialog_for(algorithms()[0], None) is None
    moved = types.SimpleNamespace(AlgorithmWidget=AlgorithmWidget)
    monkeypatch.setitem(sys.modules, "processing.gui.algorithm_widget", moved)
    dialog = dialogs.dialog_for(algorithms()[0], None)
    assert isinstance(dialog, AlgorithmWidget) and dialog.isRightToLeft()
