"""The progress bar shows after a wait, only on a terminal, and leaves nothing running."""

import io
import sys
import threading

import pytest
from builders import main_job

import beamdesign as bd
from beamdesign.documents import progress, saving


class Screen(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.is_terminal, self.written = is_terminal, threading.Event()

    def isatty(self):
        return self.is_terminal

    def write(self, text):
        if "%" in text or ":" in text:
            self.written.set()
        return super().write(text)


def screen_for(monkeypatch, patience, is_terminal=True):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
    monkeypatch.setattr(progress, "_PATIENCE", patience)
    monkeypatch.setattr(sys, "stderr", screen := Screen(is_terminal))
    return screen


def test_long_work_shows_how_much_is_done(monkeypatch):
    screen = screen_for(monkeypatch, 0.0)
    with progress.progress_bar("Adding up") as tell:
        tell(1, 4)
        assert screen.written.wait(30)
    assert "Adding up" in screen.getvalue()
    assert sys.stderr is screen


@pytest.mark.parametrize(("patience", "is_terminal"), [(3600.0, True), (0.0, False)])
def test_nothing_shows_for_short_work_or_in_a_pipe(monkeypatch, patience, is_terminal):
    screen, threads = screen_for(monkeypatch, patience, is_terminal), set(threading.enumerate())
    with progress.progress_bar() as tell:
        tell(1, 4)
    assert not screen.getvalue()
    assert set(threading.enumerate()) <= threads


def test_an_error_takes_the_bar_down(monkeypatch):
    screen = screen_for(monkeypatch, 0.0)
    with pytest.raises(KeyboardInterrupt), progress.progress_bar():
        assert screen.written.wait(30)
        raise KeyboardInterrupt
    assert sys.stderr is screen


def test_saving_from_python_shows_it(monkeypatch, tmp_path):
    solved = bd.run({"beam": main_job()})
    screen = screen_for(monkeypatch, 0.0)
    monkeypatch.setattr(saving, "rendered", lambda *_: str(screen.written.wait(30)).encode())
    solved.save(tmp_path / "beam.html")
    assert "Writing the report" in screen.getvalue()
