#!/usr/bin/env python3
"""Records what real bash and the GNU tools give for the scripts beside this file.

    record.py [TOPIC ...]     # default: every *.cases file

A case is a line "### title" and the script under it. A title that starts with "[sh] " runs under
dash. Each script runs as root in /tmp/work, in namespaces of its own: no network, no other
process in sight, an empty /tmp, and the rest of the machine read-only. Needs Linux and unshare.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
ENVIRONMENT = {
    "PATH": "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
    "HOME": "/root",
    "TERM": "linux",
}
# The last command keeps the script from being PID 1, to which signals do not apply as usual.
ISOLATE = """
for point in $(findmnt -rno TARGET | grep -vE '^/(proc|dev|sys)'); do
  mount -o remount,bind,ro "$point" || exit 99
done
mount -t tmpfs tmpfs /tmp && mkdir /tmp/work && cd /tmp/work && umask 022 || exit 99
env -u OLDPWD -u PWD -u SHLVL "$1" -c "$2" | cat
exit "${PIPESTATUS[0]}"
"""


def cases(text: str) -> list[tuple[str, str]]:
    blocks = [block.partition("\n") for block in re.split(r"(?m)^### ", text) if block.strip()]
    return [(title, script.rstrip() + "\n") for title, _, script in blocks]


def run(title: str, script: str) -> dict[str, str | int]:
    shell = "sh" if title.startswith("[sh] ") else "bash"
    unshare = ["unshare", "--mount", "--net", "--pid", "--fork", "--kill-child", "--mount-proc"]
    done = subprocess.run(
        [*unshare, "bash", "-c", ISOLATE, "isolate", shell, script],
        env=ENVIRONMENT,
        input=b"",
        capture_output=True,
        timeout=30,
        check=False,
    )
    if done.returncode == 99:
        sys.exit(f"could not isolate '{title}': {done.stderr.decode(errors='replace')}")
    # Latin-1 keeps one character for each byte, whatever the output's encoding.
    return {"stdout": done.stdout.decode("latin-1"), "exit": done.returncode}


def record(path: Path) -> None:
    found = cases(path.read_text(encoding="utf-8"))
    if len(dict(found)) != len(found):
        sys.exit(f"{path.name}: two cases share a title")
    lines = [f"{json.dumps(title)}: {json.dumps(run(title, script))}" for title, script in found]
    (HERE / "recorded" / f"{path.stem}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    print(f"{path.stem}: {len(found)} recorded")


if __name__ == "__main__":
    for each in [HERE / f"{topic}.cases" for topic in sys.argv[1:]] or sorted(HERE.glob("*.cases")):
        record(each)
