"""End a child process, with all that it has started, when its parent stops it or is gone.

A parent that is killed cannot stop its child, and a child that is busy inside a library notices
nothing. So a third, small process runs this file. It waits on a pipe from the parent, which the
system closes however the parent ends, and then it ends the child.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress


def start_apart(command: list[str], output: int) -> "subprocess.Popen[bytes]":
    """Start a process in a group of its own, which leaves Ctrl-C to this process."""
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=output,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def end_with_descendants(pid: int) -> None:
    """End a process from `start_apart`. It may be only a launcher of the real interpreter."""
    with suppress(OSError):  # it has ended already
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True)
        else:
            os.killpg(pid, signal.SIGKILL)


def start_watcher(pid: int) -> "subprocess.Popen[bytes]":
    """Start the process that will end process `pid` once this one is gone."""
    return start_apart([sys.executable, "-I", "-S", __file__, str(pid)], subprocess.DEVNULL)


if __name__ == "__main__":
    sys.stdin.buffer.read()
    end_with_descendants(int(sys.argv[1]))
