"""The look-ahead, under a stand-in for the kernel whose idle moments the test decides."""

from types import SimpleNamespace

import pytest

from selfsim_core.workbook import Slider, explore_lines
from selfsim_core.workbook.explorers import lookahead


class Session:
    def __init__(self):
        self.kernel, self.execution_count = SimpleNamespace(io_loop=self), 1
        self.waiting, self.built, self.slope = [], [], 1

    def add_callback(self, function, *arguments):
        function(*arguments)

    def call_later(self, _delay, *call):
        self.waiting.append(call)

    def idle(self):
        while self.waiting:
            function, *arguments = self.waiting.pop(0)
            function(*arguments)

    def build(self, n):
        self.built.append(n)
        print("building", n)
        return {"line": ([0, 1], [0, n]), "height": self.slope * n}

    def start(self):
        slider = Slider(1, 40, value=5)
        self.explorer = explore_lines(self.build, n=slider, xlim=(0, 1), ylim=(0, 9), alt="A line.")
        self.handle = self.explorer.widget.children[0].children[0].children[0].children[0]
        self.built.clear()

    def move(self, *positions):
        for position in positions:
            self.handle.value = position


@pytest.fixture
def session(monkeypatch):
    session = Session()
    monkeypatch.setattr(lookahead, "get_ipython", lambda: session)
    monkeypatch.setattr(lookahead, "SLOWEST", 1e9)
    session.start()
    return session


@pytest.mark.parametrize("first, second", [(6, 7), (4, 3)])
def test_the_next_frame_is_made_unseen_and_then_served(session, capsys, first, second):
    session.move(first)
    capsys.readouterr()
    shown = (session.explorer.text, session.explorer.png)
    session.idle()
    assert (session.explorer.text, session.explorer.png) == shown
    assert capsys.readouterr().out == ""
    session.move(second)
    assert session.built == [first, second]
    assert session.explorer.png == session.explorer.frame(n=second).png != shown[1]


def test_a_drag_leaves_one_guess_and_code_leaves_none(session):
    session.explorer.set(n=2)
    session.idle()
    session.move(10, 20, 30)
    session.idle()
    assert session.built == [2, 10, 20, 30, 31]


def test_a_cell_empties_the_store_and_cancels_the_guess(session):
    session.move(6)
    session.idle()
    session.slope, session.execution_count = 10, 2
    session.move(7)
    assert "height: 70" in session.explorer.text
    session.execution_count = 3
    session.idle()
    assert session.built == [6, 7, 7]


def test_nothing_is_guessed_after_a_slow_frame_or_a_close_or_at_the_end(session, monkeypatch):
    session.move(40)
    session.idle()
    with monkeypatch.context() as patch:
        patch.setattr(lookahead, "SLOWEST", 0)
        session.move(30)
    session.idle()
    session.move(20)
    session.explorer.close()
    session.idle()
    assert session.built == [40, 30, 20]


def test_old_frames_are_dropped(session):
    session.move(*range(6, 7 + lookahead.KEPT), 7, 6)
    assert (session.built.count(7), session.built.count(6)) == (1, 2)
