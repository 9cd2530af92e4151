"""What ./lab runs once its environment is ready: JupyterLab, or notebooks without a browser."""

import os
import sys
import webbrowser
from pathlib import Path

WAYS_ON = """\
  ./lab run 01-introduction   runs that lesson, and saves it as a page in target/executed/
  ./lab {options}
      serves JupyterLab from a container that publishes port 8888. In a browser outside it, open
      the address with 127.0.0.1 and the token, which Jupyter prints"""


def _say(fault: str, *, root: bool) -> None:
    options = ("--allow-root " if root else "") + "--no-browser --ip=0.0.0.0"
    print(f"\nlab: {fault}\n{WAYS_ON.format(options=options)}\n", file=sys.stderr, flush=True)


def _has_browser(name: str) -> bool:
    try:
        webbrowser.get(name or None)
    except webbrowser.Error:
        return False
    return True


def _serve(arguments: list[str]) -> None:
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp

    class Server(ServerApp):
        """Says how to go on, once Jupyter has read both its options and its settings."""

        def start_app(self) -> None:
            root = hasattr(os, "geteuid") and os.geteuid() == 0
            if root and not self.allow_root:
                _say("Jupyter starts as root only with --allow-root. To go on:", root=root)
                sys.exit(1)
            super().start_app()
            if self.open_browser and not _has_browser(self.browser):
                _say("found no browser. Open an address from above in one, or else:", root=root)

    LabApp.serverapp_class = Server
    LabApp.launch_instance(arguments)


def main() -> int:
    # First, so that no other kernel named stencilbook, from an older JAR, can take its place.
    folders = [str(Path(sys.prefix, "share", "jupyter")), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, folders))
    if sys.argv[1:2] in (["run"], ["refresh"]):
        import notebooks

        return notebooks.main()
    os.chdir(Path(__file__).resolve().parents[2])
    _serve(["--LabApp.default_url=/lab/tree/notebooks/01-introduction.ipynb", *sys.argv[1:]])
    return 0


if __name__ == "__main__":
    sys.exit(main())
