"""A hidden folder beside an output, where its files are written before they take its place."""

import os
import secrets
import shutil
import stat
from contextlib import suppress
from pathlib import Path

from .destination import SQLITE_DRIVERS, Destination

SQLITE_LOGS = ("-journal", "-wal", "-shm")


def keep_access(staged: Path, old: Path) -> None:
    """Gives a new file the old one's mode and group. If it cannot have that group, its own gets no more than others do."""
    status = old.stat()
    mode = stat.S_IMODE(status.st_mode)
    if staged.stat().st_gid != status.st_gid:
        try:
            os.chown(staged, -1, status.st_gid)
        except OSError:
            mode &= ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3
    with suppress(OSError):  # Some file systems have no modes, and only root can give a file away.
        staged.chmod(mode)
        if staged.stat().st_uid != status.st_uid:
            os.chown(staged, status.st_uid, -1)


class StagedFiles:
    """The tables of one new file share one of these."""

    def __init__(self, destination: Destination) -> None:
        self.target = Path(os.path.realpath(destination.path))
        self.name = Path(destination.path).name
        """QGIS tells the format by this name, which may be that of a link to the target."""
        self.destination = destination.at(str(self.target), destination.table)
        if self.target.exists() and not (self.target.is_file() or self.target.suffix.lower() == ".gdb"):
            raise OSError("it is not a file")
        # GDAL would take a folder with ".xlsx" or ".zip" in its name for the archive that it is to write.
        self.folder = self.target.with_name(f".sepcircle-{secrets.token_hex(4)}.partial")
        # On Windows the files would keep a private folder's rights, and not get those of their own.
        self.folder.mkdir(0o700 if os.name == "posix" else 0o777)

    def place_for(self, destination: Destination) -> Destination:
        return destination.at(str(self.folder / self.name), destination.table)

    def publish(self) -> None:
        if self.destination.table and self.target.exists() and self.target.stat().st_size > 0:
            raise OSError("another program made it meanwhile, so it is left as it is")
        moves = [(staged, self.target if staged.name == self.name else
                  self.target.with_name(self.target.stem + staged.name.removeprefix(Path(self.name).stem)))
                 for staged in self.folder.iterdir()]
        for staged, target in moves:
            for file in filter(Path.is_file, [staged, *staged.rglob("*")]):
                with file.open("ab") as stream:
                    os.fsync(stream.fileno())
            if target.exists() or self.target.exists():
                keep_access(staged, target if target.exists() else self.target)
        # An old sidecar would describe the new file, and SQLite would replay an old log into it.
        stale = self.destination.files() if self.target.exists() else []
        if self.destination.driver in SQLITE_DRIVERS:
            stale += [f"{self.target}{log}" for log in SQLITE_LOGS]
        old = {path for path in [*map(Path, stale), *(target for _, target in moves)] if os.path.lexists(path)}
        if len(moves) == 1 and old <= {self.target} and not self.target.is_dir():
            return os.replace(*moves[0])
        # The old files go aside first, so that they can all come back if one is in use.
        (self.folder / "old").mkdir()
        move_all([*((path, self.folder / "old" / path.name) for path in old), *moves])

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


def move_all(moves: list[tuple[Path, Path]]) -> None:
    for done, move in enumerate(moves):
        try:
            os.replace(*move)
        except OSError:
            for source, target in reversed(moves[:done]):
                os.replace(target, source)
            raise
