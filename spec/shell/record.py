#!/usr/bin/env python3
"""Records what real bash and the GNU tools give for the scripts beside this file.

Make a Debian 12 root once, and then record in a container of it, on a throwaway Docker engine:

    mmdebstrap --variant=minbase \\
      --include=bsdextrautils,iproute2,jq,mawk,netcat-openbsd,procps,python3,ripgrep,tree,tzdata,unzip,xxd,zip \\
      bookworm /tmp/debian12.tar
    .ci/with-docker spec/shell/record.py /tmp/debian12.tar sed awk

A case is a line "### title" and the script under it. A title that starts with "[sh] " runs under
dash. Its record holds stdout, the exit code, and whether anything was written to stderr.

One container serves all the cases. Each runs as root in /tmp/work, in namespaces of its own: no
network but loopback, no other case's process in sight, an empty /tmp, and a read-only root.
"""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

INSIDE = "--inside"
ENVIRONMENT = {
    "PATH": "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
    "HOME": "/root",
    "TERM": "linux",
}
# Making namespaces takes these rights. The script itself runs without them.
RIGHTS = ["--cap-add=SYS_ADMIN", "--cap-add=NET_ADMIN", "--security-opt=apparmor=unconfined"]
UNSHARE = ["unshare", "--mount", "--net", "--ipc", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc"]
NOT_ISOLATED = 99
# This wrapper stays as PID 1, to which signals do not apply as usual. Its own notice of a killed
# script must not count as the script's stderr.
ISOLATE = f"""
ip link set lo up && chmod 1777 /tmp && find /tmp /dev/shm -mindepth 1 -delete || exit {NOT_ISOLATED}
mkdir /tmp/work && cd /tmp/work && umask 022 || exit {NOT_ISOLATED}
exec 3>&2 2>/dev/null
setpriv --bounding-set=-sys_admin,-net_admin env -u OLDPWD -u PWD -u SHLVL "$1" -c "$2" 2>&3 3>&- | cat
exit "${{PIPESTATUS[0]}}"
"""


class Case(NamedTuple):
    title: str
    script: str


class Outcome(NamedTuple):
    stdout: str
    stderr: str
    exit: int


def read_cases(path: Path) -> list[Case]:
    text = path.read_text(encoding="utf-8")
    blocks = [block.partition("\n") for block in re.split(r"(?m)^### ", text) if block.strip()]
    cases = [Case(title, script.rstrip() + "\n") for title, _, script in blocks]
    if len({case.title for case in cases}) != len(cases):
        sys.exit(f"{path.name}: two cases share a title")
    return cases


def run_isolated(case: Case) -> Outcome:
    shell = "sh" if case.title.startswith("[sh] ") else "bash"
    done = subprocess.run(
        [*UNSHARE, "bash", "-c", ISOLATE, "isolate", shell, case.script],
        env=ENVIRONMENT,
        input=b"",
        capture_output=True,
        timeout=30,
        check=False,
    )
    if done.returncode == NOT_ISOLATED:
        sys.exit(f"could not isolate '{case.title}': {done.stderr.decode(errors='replace')}")
    # Latin-1 keeps one character for each byte, whatever the output's encoding.
    return Outcome(done.stdout.decode("latin-1"), done.stderr.decode("latin-1"), done.returncode)


def run_in_container(image: str, cases: list[Case]) -> list[Outcome]:
    """Hands this program's own source to the container's Python, so that nothing is mounted."""
    source = Path(__file__).read_text(encoding="utf-8")
    options = ["--rm", "--interactive", "--read-only", "--tmpfs=/tmp:exec", "--network=none", "--pull=never", *RIGHTS]
    reply = docker("run", *options, image, "python3", "-c", source, INSIDE, stdin=json.dumps(cases))
    return [Outcome(*fields) for fields in json.loads(reply)]


def docker(*arguments: str, stdin: str = "") -> str:
    done = subprocess.run(["docker", *arguments], input=stdin, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"docker {arguments[0]} failed with status {done.returncode}")
    return done.stdout.strip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("image", help="the name of an image, or a .tar file of a root to import")
    parser.add_argument("topics", nargs="*", help="names of .cases files, without the suffix (default: all)")
    arguments = parser.parse_args()

    here = Path(__file__).parent
    names = arguments.topics or sorted(path.stem for path in here.glob("*.cases"))
    topics = {name: read_cases(here / f"{name}.cases") for name in names}
    image = docker("import", arguments.image) if arguments.image.endswith(".tar") else arguments.image
    outcomes = iter(run_in_container(image, [case for cases in topics.values() for case in cases]))
    for name, cases in topics.items():
        lines = [record_line(case, next(outcomes)) for case in cases]
        (here / "recorded" / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
        print(f"{name}: {len(cases)} recorded")


def record_line(case: Case, outcome: Outcome) -> str:
    record = {"stdout": outcome.stdout, "stderr": bool(outcome.stderr), "exit": outcome.exit}
    return f"{json.dumps(case.title)}: {json.dumps(record)}"


if __name__ == "__main__":
    if sys.argv[1:] == [INSIDE]:
        json.dump([run_isolated(Case(*fields)) for fields in json.load(sys.stdin)], sys.stdout)
    else:
        main()
