"""Gives a sandbox its root, and copies that into layers.

A sandbox's folder holds `files`, the upper folder of its overlay. A layer holds a copy of that, the paths
that are hard links in it, and perhaps copies of the folders in memory. Both list the directories
that have had a checkpoint.
"""

from __future__ import annotations

import errno
import json
import os
import socket
from contextlib import suppress

import linux
import space
import trees
from store import TOP, Store, filesystem_at
from wire import Message

# The engine's own, with its masks. A fresh proc would let a guest change the host's kernel settings.
ENGINE_MOUNTS = ("/proc", "/sys", "/dev")
MEMORY_FOLDERS = {"run": ("/run", "755"), "shm": ("/dev/shm", "1777")}
# Each agent makes its own.
AGENT_FILES = {"run": ("createos", "self"), "shm": ()}
HARDWARE_FILES = {"meminfo": "/proc/meminfo", "cpus": "/sys/devices/system/cpu/online"}


class Roots:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.is_rootless = store.own_state("uid_map").split() != [b"0", b"0", b"4294967295"]

    def try_out(self, name: str) -> None:
        """Fails if this engine could give no sandbox a root."""
        os.close(self.store.make(name + "/files"))
        with trees.closing(self.mount_overlay(name, [])) as root:
            os.close(linux.clone_mount(root))
            linux.detach_mount(root)
        os.chdir("/")
        trees.remove(self.store.top, name)

    def boot(self, message: Message) -> None:
        sandbox, layers = message.head["sandbox"], message.head["layers"]
        copied, memory = message.head.get("copied"), message.head.get("memory")
        upper = self.store.make(sandbox + "/files")
        if copied:
            trees.copy(self.store.open(copied + "/files"), upper)
        elif layers:
            top = self.store.open(layers[0] + "/files")
            trees.copy_attributes(top, upper, os.fstat(top))
        links = self.links_in(layers[0]) if layers and not copied else []
        with self.store.inside(sandbox):
            socket.sethostname(message.head["hostname"])
            root = self.mount_overlay(sandbox, layers)
            swap_root(root)
            for paths in links:
                link_again(root, paths)
            for name, (path, mode) in MEMORY_FOLDERS.items():
                os.makedirs(path, 0o755, exist_ok=True)
                options = f"mode={mode},size={message.number(name + '_bytes')}"
                linux.mount("tmpfs", path, "tmpfs", linux.NO_DEVICES | linux.NO_SETUID, options)
                if memory:
                    trees.copy(self.store.open(f"{memory}/{name}"), os.open(path, TOP))
            cover_hardware_files()
        for path in checkpointed(self.store, copied or layers[0]) if layers else []:
            # The guest may have renamed a folder above it.
            with suppress(FileNotFoundError, NotADirectoryError):
                make_mount_point(self.store, sandbox, path)

    def freeze(self, message: Message) -> None:
        sandbox, layer = message.head["sandbox"], message.head["layer"]
        links = trees.copy(self.store.open(sandbox + "/files"), self.store.make(layer + "/files"))
        with open(f"{self.store.path}/{layer}/links", "w") as file:
            json.dump(links if message.head["keeps_links"] else [], file)
        note_checkpointed(self.store, layer, checkpointed(self.store, sandbox))
        if message.head["with_memory"]:
            with self.store.inside(sandbox):
                sources = {name: filesystem_at(path) for name, (path, _) in MEMORY_FOLDERS.items()}
            for name, source in sources.items():
                trees.copy(source, self.store.make(f"{layer}/{name}"), AGENT_FILES[name])

    def measure(self, message: Message) -> int:
        """Returns the size of a stack, given that of all but its top."""
        stack = [self.store.open(name + "/files") for name in message.head["stack"]]
        return max(0, message.number("bytes_below") + space.growth(stack))

    def links_in(self, layer: str) -> list[list[str]]:
        with open(f"{self.store.path}/{layer}/links") as file:
            return list(json.load(file))

    def mount_overlay(self, sandbox: str, layers: list[str]) -> int:
        """Lays it on the root of the present namespace, which is the container's image."""
        for part in ("work", "root"):
            os.close(self.store.make(f"{sandbox}/{part}"))
        os.chdir(self.store.path)
        lower = ":".join([layer + "/files" for layer in layers] + ["/"])
        # Without redirects a fork could not rename a folder that it inherited. Only real root may have them.
        options = f"lowerdir={lower},upperdir={sandbox}/files,workdir={sandbox}/work,index=off,metacopy=off,xino=on,"
        options += "userxattr" if self.is_rootless else "redirect_dir=on"
        try:
            # From Linux 5.10, this spares every boot and removal a flush of the engine's disk.
            linux.mount("overlay", sandbox + "/root", "overlay", linux.NO_DEVICES, options + ",volatile")
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
            linux.mount("overlay", sandbox + "/root", "overlay", linux.NO_DEVICES, options)
        return os.open(sandbox + "/root", TOP)


def swap_root(root: int) -> None:
    kept = {path: linux.clone_mount(os.open(path, TOP), with_children=True) for path in ENGINE_MOUNTS}
    linux.replace_root(root)
    for path, clone in kept.items():
        linux.attach_mount(clone, trees.descend(root, path, 0o755))
    linux.detach_mount(os.open("/dev/shm", TOP))


def link_again(root: int, paths: list[str]) -> None:
    """An overlay would part the names of a lower file at its first change, so they move up together now."""
    for path, name in map(os.path.split, paths[1:]):
        with trees.closing(trees.descend(root, path)) as folder:
            before = os.fstat(folder)
            os.unlink(name, dir_fd=folder)
            trees.link(root, paths[0], folder, name)
            os.utime(folder, ns=(before.st_atime_ns, before.st_mtime_ns))


def checkpointed(store: Store, folder: str) -> list[str]:
    """Returns the directories of a sandbox or a layer that have had a checkpoint."""
    with suppress(FileNotFoundError), open(f"{store.path}/{folder}/checkpointed") as file:
        return list(json.load(file))
    return []


def note_checkpointed(store: Store, folder: str, paths: list[str]) -> None:
    path = f"{store.path}/{folder}/checkpointed"
    with open(path + ".new", "w") as file:
        json.dump(paths, file)
    os.rename(path + ".new", path)


def make_mount_point(store: Store, sandbox: str, path: str) -> None:
    """Mounts a directory on itself. As on the service, it can then be emptied but not removed or renamed."""
    with store.inside(sandbox):
        if all(mount.point != path for mount in store.mounts()):
            directory = trees.descend(os.open("/", TOP), path)
            linux.attach_mount(linux.clone_mount(directory), directory)
    note_checkpointed(store, sandbox, sorted({path, *checkpointed(store, sandbox)}))


def cover_hardware_files() -> None:
    """The agent fills these with the shape's figures."""
    os.mkdir("/run/createos", 0o755)
    for name, path in HARDWARE_FILES.items():
        os.mknod(f"/run/createos/{name}", 0o444)
        linux.mount(f"/run/createos/{name}", path, flags=linux.BIND)
        linux.mount("", path, flags=linux.REMOUNT | linux.BIND | linux.READ_ONLY | linux.NO_DEVICES | linux.NO_SETUID)
