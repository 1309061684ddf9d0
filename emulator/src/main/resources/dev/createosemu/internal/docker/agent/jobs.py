"""Starts jobs, signals them, and reports how they end."""

from __future__ import annotations

import errno
import fcntl
import os
import resource
import select
import signal
import struct
import termios
from contextlib import suppress
from typing import NoReturn

import authorities
import processes
from streams import Stream, Streams
from wire import Message, Wire, failure, slurp, text

MOST_REPORTED_BYTES = 65_536
# Linux's default, which the service keeps. An engine gives far more.
OPEN_FILES = 1024


class Job:
    def __init__(self, pid: int, outputs: list[Stream], terminal: Stream | None, stored_before: int) -> None:
        self.pid = pid
        self.stored_before = stored_before
        self.outputs = outputs
        self.terminal = terminal
        self.has_exited = False
        self.reported_foreground: tuple[int, bytes] | None = None

    def group(self) -> int:
        with suppress(OSError):
            if self.terminal and self.terminal.fd >= 0:
                return os.tcgetpgrp(self.terminal.fd) or self.pid
        return self.pid


class Jobs:
    def __init__(self, wire: Wire, streams: Streams) -> None:
        self.wire = wire
        self.streams = streams
        self.live: dict[int, Job] = {}
        self.child_signals, wake_up = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
        signal.set_wakeup_fd(wake_up, warn_on_full_buffer=False)
        signal.signal(signal.SIGCHLD, lambda *_: None)
        wire.watch(self.child_signals, select.EPOLLIN, self.reap)
        wire.serve(self.start, self.signal, self.resize)

    def start(self, message: Message) -> int:
        numbers: list[int] = message.head["streams"]
        stored_before = stored_bytes()
        if "rows" in message.head:
            screen, keyboard = os.openpty()
            set_size(screen, message)
            ours, theirs = [screen], [keyboard] * 3
        else:
            pipes = [os.pipe() if number else (-1, -1) for number in numbers]
            ours = [pipe[index == 0] for index, pipe in enumerate(pipes)]
            theirs = [pipe[index != 0] for index, pipe in enumerate(pipes)]
        try:
            pid = spawn(message, theirs)
        except OSError:
            close_all(ours)
            raise
        finally:
            close_all(theirs)
        outputs = []
        for index, (number, fd) in enumerate(zip(numbers, ours)):
            if number:
                stream = self.streams.add(number)
                stream.attach(fd, reads=index > 0 or len(ours) == 1, writes=index == 0)
                outputs.append(stream)
        self.live[message.number("job")] = Job(pid, outputs, outputs[0] if len(ours) == 1 else None, stored_before)
        return pid

    def signal(self, message: Message) -> None:
        number, scope = message.number("signal"), message.head["scope"]
        job = self.live.get(message.number("job"))
        if job and scope == "all":
            # Again, for those that were being forked meanwhile.
            for _ in range(3 if number == signal.SIGKILL else 1):
                for pid in processes.by_job().get(message.number("job"), []):
                    processes.kill(pid, number)
        elif job and scope == "group":
            processes.kill(-job.group(), number)
        elif job and not job.has_exited:
            processes.kill(job.pid, number)

    def resize(self, message: Message) -> None:
        job = self.live.get(message.number("job"))
        if job and job.terminal and job.terminal.fd >= 0:
            set_size(job.terminal.fd, message)

    def has_terminals(self) -> bool:
        return any(job.terminal for job in self.live.values())

    def report_foregrounds(self) -> None:
        for number, job in self.live.items():
            if job.terminal:
                group = job.group()
                line = slurp(f"/proc/{group}/cmdline")[:MOST_REPORTED_BYTES]
                if line and (group, line) != job.reported_foreground:
                    job.reported_foreground = (group, line)
                    self.wire.send("foreground", job=number, pid=group, words=text(line.rstrip(b"\0")).split("\0"))

    def reap(self, _events: int) -> None:
        """The last process of a job is always the agent's child by the time that it ends."""
        os.read(self.child_signals, 4096)
        statuses = {}
        with suppress(ChildProcessError):
            while (ended := os.waitpid(-1, os.WNOHANG))[0]:
                statuses[ended[0]] = ended[1]
        members = processes.by_job() if statuses else None
        for number, job in list(self.live.items()):
            status = None if job.has_exited else statuses.get(job.pid)
            job.has_exited |= status is not None
            is_last = job.has_exited and members is not None and number not in members
            if status is not None or is_last:
                for stream in job.outputs:
                    stream.pump(select.EPOLLIN)
                growth = max(0, stored_bytes() - job.stored_before)
                self.wire.send("exit", job=number, status=status, last=is_last, store_growth=growth)
            if is_last:
                del self.live[number]


def stored_bytes() -> int:
    """Returns what is used of the filesystem that all sandboxes share."""
    info = os.statvfs("/")
    return (info.f_blocks - info.f_bfree) * info.f_frsize


def set_size(terminal: int, message: Message) -> None:
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", message.number("rows"), message.number("cols"), 0, 0))


def close_all(fds: list[int]) -> None:
    for fd in set(fds) - {-1}:
        os.close(fd)


def find_program(candidates: list[bytes]) -> bytes:
    """One candidate is a path, whose error exec itself gives."""
    for path in candidates:
        if len(candidates) == 1 or (os.path.isfile(path) and os.access(path, os.X_OK)):
            return path
    raise failure(errno.ENOENT)


def spawn(message: Message, stdio: list[int]) -> int:
    failure_reader, failure_writer = os.pipe()
    try:
        try:
            pid = os.fork()
            if pid == 0:
                become(message, stdio, failure_writer)
        finally:
            os.close(failure_writer)
        if code := os.read(failure_reader, 16):
            raise failure(int(code))
        return pid
    finally:
        os.close(failure_reader)


def become(message: Message, stdio: list[int], failure_writer: int) -> NoReturn:
    try:
        os.setsid()
        # The agent's own input is /dev/null, whose name the guest may have removed.
        nowhere = os.dup(0)
        for target, fd in enumerate(stdio):
            os.dup2(nowhere if fd < 0 else fd, target)
        if "rows" in message.head:
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        processes.mark_own(message.number("job"))
        # SIGXFSZ stays ignored, as Python left it, so that a file past the disk's size is an error.
        resource.setrlimit(resource.RLIMIT_FSIZE, (message.number("largest_file"), resource.RLIM_INFINITY))
        # So that running out of memory kills a guest process, and never the agent.
        with suppress(OSError), open("/proc/self/oom_score_adj", "wb", buffering=0) as score:
            score.write(b"1000")
        most_open_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(OPEN_FILES, most_open_files), most_open_files))
        os.setgroups([])
        os.setgid(message.number("gid"))
        os.setuid(message.number("uid"))
        os.chdir(message.path("directory"))
        environment = authorities.variables(message.head["needs_trust"])
        environment.update(entry.partition(b"=")[::2] for entry in message.words("environment"))
        os.execve(find_program(message.words("candidates")), message.words("arguments"), environment)
    except (OSError, ValueError, OverflowError) as error:
        os.write(failure_writer, b"%d" % (getattr(error, "errno", None) or errno.EINVAL))
    finally:
        os._exit(127)
