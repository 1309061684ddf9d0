"""Puts the emulator's jar in the package, and builds it first if it is missing or stale."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCES = ["pom.xml", "emulator/pom.xml", "emulator/src/main", "spec/openapi.yaml"]
JAR = "emulator/target/createos-emulator.jar"


class JarHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        here = Path(self.root)
        if (here / "PKG-INFO").exists():
            return  # An sdist, which holds the jar already.
        project = here.parent.parent
        if not (project / "emulator/pom.xml").exists():
            raise SystemExit("createos-emulator: build this folder inside its repository, which has the jar's source")
        if is_stale(project):
            build_jar(project)
        shutil.copy(project / JAR, here / "src/createos_emulator")


def is_stale(project: Path) -> bool:
    jar = project / JAR
    sources = (path for name in SOURCES for path in (project / name, *(project / name).rglob("*")))
    return not jar.exists() or max(path.stat().st_mtime for path in sources) > jar.stat().st_mtime


def build_jar(project: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("createos-emulator: building needs Maven and JDK 17 or newer; or install a ready wheel")
    command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "emulator", "package"]
    if subprocess.call(command, cwd=project) != 0:
        raise SystemExit("createos-emulator: Maven could not build the jar; it needs JDK 17 or newer")
    (project / JAR).touch()
