"""Copy the licences of what a wheel bundles into it: add_licences.py UNPACKED_WHEEL CUDA_ROOT."""

import re
import shutil
import subprocess
import sys
from importlib.metadata import distributions
from pathlib import Path

# Compiled into the module, so that no file of the wheel shows them.
HEADER_PACKAGES = [
    "libcli11-dev",
    "libfmt-dev",
    "libhwy-dev",
    "nlohmann-json3-dev",
    "tao-pegtl-dev",
]


def package_of(library: Path) -> str:
    """Find the Debian package of a library that auditwheel has copied and renamed."""
    original = re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name)
    owners = subprocess.check_output(["dpkg-query", "--search", f"*/{original}"], text=True)
    return owners.split(":")[0]


def copy_from_debian(package: str, folder: Path) -> None:
    """Copy its copyright file, and the texts that this refers to."""
    text = Path("/usr/share/doc", package, "copyright").read_text()
    (folder / f"{package}.txt").write_text(text)
    for common in Path("/usr/share/common-licenses").iterdir():
        if re.search(rf"{re.escape(str(common))}(?![-\w]|\.\d)", text):
            shutil.copyfile(common, folder / f"{common.name}.txt")


def copy_from_pypi(name: str, folder: Path) -> bool:
    """Copy the licences of an installed distribution; False if there are none."""
    files = [
        file
        for distribution in distributions(name=name)
        for file in distribution.files or []
        if file.name.upper().startswith("LICENSE")
    ]
    for index, file in enumerate(files, 1):
        (folder / f"{name}-{index}.txt").write_text(file.read_text())
    return bool(files)


def copy_from_cuda(toolkit: Path, folder: Path) -> None:
    """Copy the terms of the CUDA runtime, Thrust and CUB, from whichever toolkit was used."""
    if "site-packages" not in toolkit.parts:
        terms = [toolkit / "EULA.txt", *Path("/usr/share/doc").glob("cuda-c[cu]*/copyright")]
        terms = [file for file in terms if file.is_file()]
        for file in terms:
            shutil.copyfile(file, folder / f"{file.resolve().parent.name}.txt")
        if terms:
            return
        # Some toolkits come without their terms, which are also in NVIDIA's wheels.
        wheels = ["nvidia-cuda-runtime==13.0.*", "nvidia-cuda-cccl==13.0.*"]
        subprocess.check_call([sys.executable, "-m", "pip", "install", "--quiet", *wheels])
    for name in ("nvidia-cuda-runtime", "nvidia-cuda-cccl"):
        if not copy_from_pypi(name, folder):
            sys.exit(f"{name} has no licence file")


def main(wheel: Path, toolkit: Path) -> None:
    """Fill licenses/bundled in the wheel's metadata."""
    folder = next(wheel.glob("*.dist-info")) / "licenses" / "bundled"
    folder.mkdir(parents=True)
    for package in {*HEADER_PACKAGES, *map(package_of, wheel.glob("*.libs/*"))}:
        copy_from_debian(package, folder)
    if not copy_from_pypi("nanobind", folder):
        sys.exit("nanobind has no licence file")
    copy_from_cuda(toolkit, folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
