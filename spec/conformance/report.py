"""Prints what became of each case, and counts them."""

import contextlib
from dataclasses import dataclass

from case_files import Case


def say(text: str) -> None:
    # Ctrl-C also ends a `tee` that reads this, which must not stop a live run from cleaning up.
    with contextlib.suppress(OSError):
        print(text, flush=True)


@dataclass
class Report:
    title: str
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def add(self, file: str, case: Case, differences: list[str]) -> None:
        if differences:
            self.failed += 1
            say("\n     ".join([f"FAIL {file}: {case['name']}", *differences]))
        else:
            self.passed += 1

    def skip(self, file: str, case: Case, reason: str) -> None:
        self.skipped += 1
        say(f"SKIP {file}: {case['name']}\n     {reason}")

    def close(self) -> int:
        """Gives the exit code."""
        say(f"{self.title}: {self.passed} passed, {self.failed} failed, {self.skipped} skipped")
        return 1 if self.failed or not self.passed else 0
