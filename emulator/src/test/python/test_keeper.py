"""The parts of the keeper that need no privilege."""

import os
import stat

import pytest

import checkpoints
import space
import store
import trees

MEBIBYTE = 1 << 20


def test_copy_keeps_modes_times_holes_and_kinds(tmp_path, opened):
    old, new = tmp_path / "old", tmp_path / "new"
    source = opened(old)
    (old / "folder").mkdir(0o710)
    with open(old / "folder/sparse", "wb") as file:
        file.seek(64 * MEBIBYTE)
        file.write(b"middle")
        file.truncate(128 * MEBIBYTE)
    os.chmod(old / "folder/sparse", 0o4750)
    os.mkfifo(old / "fifo")
    for name in ("folder/sparse", "folder", "fifo"):
        os.utime(old / name, ns=(1, 1_600_000_000_123_456_789))

    trees.copy(source, opened(new))

    for name in ("folder/sparse", "folder", "fifo"):
        was, now = os.stat(old / name), os.stat(new / name)
        assert (now.st_mode, now.st_size, now.st_mtime_ns) == (was.st_mode, was.st_size, was.st_mtime_ns)
    assert (new / "folder/sparse").read_bytes() == (old / "folder/sparse").read_bytes()
    assert os.stat(new / "folder/sparse").st_blocks * 512 < MEBIBYTE


def test_copy_keeps_hard_links_and_names_them(tmp_path, opened):
    source = opened(tmp_path / "old")
    (tmp_path / "old/d").mkdir()
    (tmp_path / "old/a").write_text("shared")
    (tmp_path / "old/skipped").touch()
    os.link(tmp_path / "old/a", tmp_path / "old/d/b")

    groups = trees.copy(source, opened(tmp_path / "new"), {"skipped"})

    assert [sorted(paths) for paths in groups] == [["a", "d/b"]]
    assert os.path.samefile(tmp_path / "new/a", tmp_path / "new/d/b")
    assert sorted(os.listdir(tmp_path / "new")) == ["a", "d"]


def test_no_link_is_followed(tmp_path, opened):
    (tmp_path / "outside").mkdir()
    (tmp_path / "outside/secret").touch()
    source, target = opened(tmp_path / "old"), opened(tmp_path / "new")
    (tmp_path / "old/link").symlink_to(tmp_path / "outside")

    trees.copy(source, target)
    assert [stat.S_ISLNK(info.st_mode) for info in trees.walk(target)] == [True]
    for path in ("link", "link/made", "../outside"):
        with pytest.raises(OSError):
            trees.descend(target, path, 0o755)
    trees.empty(target)

    assert os.listdir(tmp_path / "new") == []
    assert os.listdir(tmp_path / "outside") == ["secret"]


def test_copy_does_not_write_through_a_link_in_its_target(tmp_path, opened):
    source, target = opened(tmp_path / "old"), opened(tmp_path / "new")
    (tmp_path / "old/file").write_text("the guest's")
    (tmp_path / "new/file").symlink_to(tmp_path / "outside")

    with pytest.raises(FileExistsError):
        trees.copy(source, target)
    assert not (tmp_path / "outside").exists()


def test_tree_deeper_than_a_path_may_be_long_is_copied_and_removed(tmp_path, opened):
    source, target = opened(tmp_path / "old"), opened(tmp_path / "new")
    deep = "/".join(["d" * 100] * 60)
    with trees.closing(trees.descend(source, deep, 0o755)) as bottom:
        os.mkfifo("a", dir_fd=bottom)
        os.link("a", "b", src_dir_fd=bottom, dst_dir_fd=bottom)

    trees.copy(source, target)
    with trees.closing(trees.descend(target, deep)) as bottom:
        assert os.stat("b", dir_fd=bottom).st_nlink == 2
    trees.empty(target)

    assert os.listdir(target) == []


def test_tree_deeper_than_python_can_recurse_is_removed(tmp_path, opened):
    top = opened(tmp_path)
    os.close(trees.descend(top, "d/" * 900, 0o755))

    trees.remove(top, "d")

    assert os.listdir(top) == []


def test_growth_is_what_a_layer_adds_less_what_it_hides(tmp_path, opened):
    sizes = {"lower/d/kept": 1, "lower/d/replaced": 2, "lower/gone/a": 4, "upper/d/replaced": 16, "upper/gone": 0}
    for name, mebibytes in sizes.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(os.urandom(mebibytes * MEBIBYTE))
    os.link(tmp_path / "upper/d/replaced", tmp_path / "upper/again")
    with open(tmp_path / "upper/sparse", "wb") as file:
        file.truncate(1 << 30)

    growth = space.growth([opened(tmp_path / "upper"), opened(tmp_path / "lower")])

    assert round(growth / MEBIBYTE) == 16 - 2 - 4


def test_mount_points_lose_the_kernels_escapes():
    table = b"7 1 0:5 / /mnt/a\\040b\\134 rw - ext4 /dev/vda rw\n8 1 0:6 / /proc rw - proc proc rw\n"

    assert store.parse_mounts(table) == [(7, b"0:5", "/mnt/a b\\"), (8, b"0:6", "/proc")]


def test_places_in_use_leave_out_the_agents(tmp_path):
    for link, place in {"1/cwd": "/agent", "9/cwd": "/work", "9/fd/3": "/work/log", "self/cwd": "/keeper"}.items():
        (tmp_path / link.split("/")[0] / "fd").mkdir(parents=True, exist_ok=True)
        (tmp_path / link).symlink_to(place)

    assert checkpoints.places_in_use(str(tmp_path)) == ["/work", "/work/log"]
