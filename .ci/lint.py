"""Runs clang-format, shellcheck, mypy and clang-tidy on the project's code. `./dev lint` calls it.

clang-tidy spends nearly all its time in library headers. So it reads each CMake target as one
generated file that includes the target's sources, and meets those headers once. The price: names
in anonymous namespaces must be unique within a target, and the few checks that only look at the
main file, such as misc-unused-using-decls, see nothing.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
UNITY_FOLDER = BUILD / "lint"


@dataclass(frozen=True)
class Unit:
    """Sources of one target that are compiled with the same command."""

    target: str
    command: tuple[str, ...]
    sources: list[Path]


def files_under(path: Path) -> list[Path]:
    """The project's own files: none from a build folder, nor from a hidden one other than .ci."""
    if not path.is_dir():
        return [path]
    hidden = path.name.startswith(".") and path.name != ".ci"
    if path != ROOT and (hidden or (path / "CMakeCache.txt").exists()):
        return []
    children = sorted(child for child in path.iterdir() if not child.is_symlink())
    return [file for child in children for file in files_under(child)]


def scripts(files: list[Path], suffix: str, interpreter: bytes) -> list[Path]:
    """The files that have the suffix, or whose #! line names the interpreter."""

    def is_script(file: Path) -> bool:
        with file.open("rb") as stream:
            return re.match(rb"#!.*\b" + interpreter + rb"\b", stream.readline()) is not None

    return [file for file in files if file.suffix == suffix or is_script(file)]


def passes(command: list[str], files: list[Path]) -> bool:
    return not files or subprocess.run([*command, *files], cwd=ROOT).returncode == 0


def compiled_through(file: Path) -> list[Path]:
    """The file itself or, where CMake generated it for a unity build, the sources it includes."""
    if file.parent.name != "Unity":
        return [file.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', file.read_text())]


def units_of(sources: list[Path]) -> list[Unit]:
    groups: dict[tuple[str, tuple[str, ...]], list[Path]] = defaultdict(list)
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        if chosen := [file for file in compiled_through(Path(entry["file"])) if file in sources]:
            # CMake ends each command with: -o FOLDER/CMakeFiles/TARGET.dir/OBJECT -c SOURCE
            *command, _, output, _, _ = shlex.split(entry["command"])
            target = re.findall(r"CMakeFiles/([^/]+)\.dir/", output)[0]
            groups[target, tuple(command)].extend(chosen)
    return [Unit(target, command, members) for (target, command), members in groups.items()]


def tidy_unit(number: int, unit: Unit) -> bool:
    unity_file = UNITY_FOLDER / f"{unit.target}-{number}.cpp"
    unity_file.write_text(
        "".join(
            f'#include "{source}"  // NOLINT(bugprone-suspicious-include)\n'
            for source in unit.sources
        )
    )
    start = time.monotonic()
    result = subprocess.run(
        [
            "clang-tidy-19",
            "--quiet",
            f"--config-file={ROOT / '.clang-tidy'}",
            # To clang-tidy our included .cpp files are headers too.
            f"--header-filter=^{re.escape(str(ROOT))}/",
            f"--exclude-header-filter=^{re.escape(str(BUILD))}/",
            str(unity_file),
            "--",
            *unit.command[1:],
            "-Wno-error",  # The build judges the compiler's warnings.
        ],
        cwd=BUILD,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    passed = result.returncode == 0
    verdict = "passed" if passed else f"failed\n{result.stdout}"
    print(f"clang-tidy {unit.target} ({time.monotonic() - start:.0f} s): {verdict}", flush=True)
    return passed


def tidy(sources: list[Path], jobs: int) -> bool:
    # Building refreshes the compile commands and makes the generated headers.
    build = ["cmake", "--build", str(BUILD), "--parallel", str(jobs), "--target"]
    subprocess.run([*build, "rebuild_cache"], check=True, stdout=subprocess.DEVNULL)
    units = units_of(sources)
    if units and subprocess.run([*build, *{unit.target for unit in units}]).returncode != 0:
        return False

    strays = set(sources).difference(*(unit.sources for unit in units))
    for stray in sorted(strays):
        print(f"{stray}: error: no CMake target compiles this file, so it cannot be linted")

    # The largest go first, so that no core is left with a long one at the end.
    units.sort(key=lambda unit: -sum(source.stat().st_size for source in unit.sources))
    UNITY_FOLDER.mkdir(exist_ok=True)
    with ThreadPoolExecutor(jobs) as pool:
        verdicts = list(pool.map(tidy_unit, range(len(units)), units))
    return all(verdicts) and not strays


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev lint", description="Check the project's code.")
    parser.add_argument("folders", nargs="*", type=Path, default=[ROOT], metavar="FOLDER")
    parser.add_argument("--jobs", type=int, default=1, help="how many jobs run at once")
    parser.add_argument("--format", action="store_true", help="lay out the C++ code instead")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        if not folder.exists():
            parser.error(f"{folder} does not exist")

    files = sorted({file for folder in arguments.folders for file in files_under(folder.resolve())})
    c_family = [file for file in files if file.suffix in (".c", ".cpp", ".h")]
    if arguments.format:
        return 0 if passes(["clang-format-19", "-i"], c_family) else 1

    mypy = ["mypy", "--strict", "--scripts-are-modules", f"--cache-dir={BUILD / 'mypy'}"]
    verdicts = {
        "clang-format": passes(["clang-format-19", "--dry-run", "--Werror"], c_family),
        "shellcheck": passes(["shellcheck"], scripts(files, ".sh", b"(ba)?sh")),
        "mypy": passes(mypy, scripts(files, ".py", b"python3?")),
        "clang-tidy": tidy([file for file in files if file.suffix == ".cpp"], arguments.jobs),
    }
    failed = [tool for tool, passed in verdicts.items() if not passed]
    print(f"lint failed: {', '.join(failed)}" if failed else "lint passed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
