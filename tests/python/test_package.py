"""The package as a whole: its functions, its manual, its library, and long calls."""

import ast
import graphlib
import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from conftest import BUILD
from shapely import Point

import sepcircle
from sepcircle._library import COMMANDS
from sepcircle._time_left import TimeLeft

LONG_CALL = """
import os, signal, threading, time, numpy as np, shapely, sepcircle
grid = shapely.multipoints(np.indices((1000, 1000)).reshape(2, -1).T)
"""


def test_the_functions_are_those_of_the_option_table(root, capsys):
    runpy.run_path(root / "scripts" / "write_python_commands.py", run_name="__main__")
    assert capsys.readouterr().out == (root / "python" / "sepcircle" / "_commands.py").read_text()
    assert set(sepcircle.__all__) == {*COMMANDS, "Obstacles"}
    assert (Path(sepcircle.__file__).parent / "py.typed").exists()


def test_the_manuals_examples_run(root, python, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (root / "docs" / "python.md").read_text(), re.DOTALL)
    # Workers import the script again.
    script = "".join(blocks).replace('if __name__ == "__main__":', "if True:").replace("\n", "\n    ")
    printed = python(f'if __name__ == "__main__":\n    {script}')
    assert len(blocks) >= 3 and "ok" in printed
    assert (tmp_path / "pivots.png").stat().st_size > 10_000 and list(tmp_path.glob("pivots.parquet/*.parquet"))


def test_the_core_loads_only_its_own_libraries_and_the_runtimes(python):
    printed = python("""
import ctypes, importlib.util, pathlib
def loaded(): return {line.split()[-1] for line in open("/proc/self/maps") if ".so" in line}
before = loaded()
ctypes.CDLL(*pathlib.Path(importlib.util.find_spec("sepcircle").origin).parent.glob("lib/*/libsepcircle_c.so"))
print(*(path.split("/")[-1] for path in loaded() - before))""")
    assert "libsepcircle_c.so" in printed
    allowed = ("libsepcircle", "libstdc++", "libgcc_s", "libm.", "libdl.", "libpthread.")
    assert [name for name in printed.split() if not name.startswith(allowed)] == []


def test_other_threads_run_during_a_call_and_ctrl_c_stops_it(python):
    printed = python(
        LONG_CALL
        + """
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's background job starts deaf to it.
def interrupt():
    while not any(thread.name == "sepcircle" for thread in threading.enumerate()):
        time.sleep(0.01)
    time.sleep(0.3)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
run, outcomes = sepcircle._job.core.sepcircle_job_run, []
def watched(*arguments):
    try:
        run(*arguments)
    except RuntimeError as error:
        print("the core says", error)
        raise
sepcircle._job.core.sepcircle_job_run = watched
try:
    sepcircle.empty([grid], all=True)
except KeyboardInterrupt:
    print("interrupted, and then", sepcircle.enclosing([shapely.box(0, 0, 6, 8)]).radius[0])"""
    )
    assert printed == "the core says cancelled\ninterrupted, and then 5.0\n"


@pytest.mark.parametrize("crs", [32632, 4326])
def test_ctrl_c_stops_the_joining_of_a_region(python, crs):
    printed = python(f"""
import atexit, os, signal, threading, time, geopandas as gpd, numpy as np, shapely, sepcircle
signal.signal(signal.SIGINT, signal.default_int_handler)
region = gpd.GeoSeries.from_xy(*np.random.default_rng(0).random((2, 60_000))).buffer(0.004, 8).set_crs({crs})
sent = []
def interrupt():
    while not any(thread.name.startswith("sepcircle") for thread in threading.enumerate()):
        time.sleep(0.01)
    time.sleep(0.7)
    sent.append(time.process_time())
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    sepcircle.largest([shapely.Point(0, 0)], [shapely.Point(1, 1)], within=region)
except KeyboardInterrupt:
    print(time.process_time() - sent[0])
atexit.register(lambda: print(threading.active_count()))""")
    seconds, threads_at_exit = printed.split()
    assert float(seconds) < 1
    assert threads_at_exit == "1", "a thread that is still in GEOS crashes Python as it exits"


@pytest.mark.parametrize("progress", [True, False])
def test_a_bar_is_shown_only_if_asked_for(capsys, progress):
    sepcircle.enclosing([Point(0, 0)], progress=progress)
    assert capsys.readouterr().err.endswith("#] 100%\n") == progress


def test_the_bar_moves_within_one_feature(capsys):
    sepcircle.pack([Point(0, 0).buffer(200)], radius=1, geometry="center", progress=True)
    assert len(set(re.findall(r"\d+%", capsys.readouterr().err))) > 3


@pytest.mark.parametrize(
    ("course", "text"),
    [
        ({9: 0.2}, "about 40 s left"),
        ({50: 0, 59: 0.2}, "about 40 s left"),
        ({63: 0.05}, "about 20 min left"),
        ({110: 0.01}, "about 3 h left"),
        ({12: 1}, ""),
        ({2: 0.5}, ""),
        ({5: 0.001}, ""),
        ({5: 0.01, 8: 0.3}, ""),
        ({1: 0.3, 20: 0.31}, ""),
    ],
)
def test_the_time_left_goes_by_a_steady_pace(course, text):
    """`course` has the fraction that is done at each time."""
    with mock.patch("time.monotonic", return_value=0) as clock:
        left = TimeLeft()
        for clock.return_value in np.linspace(0, max(course), 500):
            shown = left.at(np.interp(clock.return_value, [0, *course], [0, *course.values()]))
    assert shown == text


@pytest.mark.parametrize(("interpreter", "folder"), [("win-amd64", "windows-x86_64"), ("win-arm64", "windows-arm64")])
def test_on_an_arm_windows_the_core_is_that_of_the_interpreter(interpreter, folder):
    with (
        mock.patch.multiple("platform", system=lambda: "Windows", machine=lambda: "ARM64"),
        mock.patch("sysconfig.get_platform", return_value=interpreter),
        mock.patch("pathlib.Path.exists", return_value=False),
        pytest.raises(ImportError, match=f"{folder}.libsepcircle_c.dll"),
    ):
        sepcircle._library._load()


def test_a_command_of_one_file_reaches_the_c_interface_python_and_dask(root, tmp_path):
    """The core in the build's folder `added` also has tests/added_command/diameter.cpp."""
    added = Path(os.environ.get("SEPCIRCLE_BUILD", "")) / "added" / "libsepcircle_c.so"
    if not added.exists():
        pytest.skip("this test needs the build's folder")
    package = shutil.copytree(Path(sepcircle.__file__).parent, tmp_path / "sepcircle")
    shutil.copy(added, *package.glob("lib/*/libsepcircle_c.so"))

    def run(*words):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.run(
            [sys.executable, *words], env=environment, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    (package / "_commands.py").write_text(run(root / "scripts" / "write_python_commands.py"))
    script = """
import dask_geopandas, geopandas, shapely, sepcircle
plots = geopandas.GeoDataFrame(geometry=[shapely.Polygon([(0, 0), (12, 0), (0, 9)]), shapely.box(0, 0, 1, 1)], crs=32632)
lazy = sepcircle.diameter(dask_geopandas.from_geopandas(plots, 2), min_length="2m", only_solved=True)
for lines in sepcircle.diameter(plots, min_length="2m"), lazy.compute():
    print(lines.status.tolist(), lines["length"][0], lines.geometry[0].wkt)
"""
    assert run("-c", script).splitlines() == [
        "['ok', 'empty'] 15.0 LINESTRING (12 0, 0 9)",
        "['ok'] 15.0 LINESTRING (12 0, 0 9)",
    ]


def test_no_modules_import_each_other_in_a_circle(root):
    for package in root / "python" / "sepcircle", root / "qgis_plugin" / "sepcircle":
        imports = {}
        for path in package.rglob("*.py"):
            imports[path] = set()
            for node in ast.walk(ast.parse(path.read_text())):
                if isinstance(node, ast.ImportFrom) and node.level > 0:
                    for name in [node.module] if node.module else [alias.name for alias in node.names]:
                        target = path.parents[node.level - 1].joinpath(*name.split("."))
                        imports[path].add(target / "__init__.py" if target.is_dir() else target.with_suffix(".py"))
        assert all(target.exists() for targets in imports.values() for target in targets)
        assert len(list(graphlib.TopologicalSorter(imports).static_order())) > 15


LOAD_CORE = """
import os, geopandas
before = len(os.listdir("/proc/self/task"))
try:
    import sepcircle
    print(len(os.listdir("/proc/self/task")) - before, "more threads")
except ImportError as error:
    print(error)
"""


def test_importing_checks_the_core_and_starts_no_thread(python, tmp_path):
    miscompiled = BUILD / "lib" / "libmiscompiled_c.so"
    if not miscompiled.exists():
        pytest.skip(f"{miscompiled} is not built")
    shutil.copytree(Path(sepcircle.__file__).parent, tmp_path / "sepcircle")
    assert python(LOAD_CORE) == "0 more threads\n"
    shutil.copy(miscompiled, next(tmp_path.glob("sepcircle/lib/*/libsepcircle_c.so")))
    assert re.search("fails its self-check.*sums are reordered.*report this whole message", python(LOAD_CORE))
