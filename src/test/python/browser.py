"""A real JupyterLab on this machine's loopback address, in headless Chromium."""

import json
import os
import secrets
import signal
import socket
import subprocess
import time
import urllib.parse
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from support import program

NOTEBOOK = ".jp-NotebookPanel:not(.lm-mod-hidden)"

_ALL = f"const all = selector => [...document.querySelectorAll('{NOTEBOOK} ' + selector)];"

_TYPESET = r"""
const cells = jupyterapp.shell.currentWidget.content.model.toJSON().cells;
const prose = cells.filter(cell => cell.cell_type == 'markdown');
const formulas = cells.flatMap(cell => cell.outputs ?? []).filter(out => out.data?.['text/latex']);
const done = element => {
  const copy = element.cloneNode(true);
  copy.querySelectorAll('mjx-container, code, pre').forEach(part => part.remove());
  return element.hasChildNodes() && !/\$[^$]+\$/.test(copy.textContent);
};
return all('.jp-MarkdownOutput').filter(done).length == prose.length
  && all('.jp-RenderedLatex:has(mjx-container)').length == formulas.length;
"""

# MathJax draws a syntax error as merror, and a macro that it doesn't know as red text.
_MATH_ERRORS = """
return all('mjx-container :is(mjx-merror, mjx-mtext[style*="color: red"])')
  .map(e => e.getAttribute('data-mjx-error') || e.closest('mjx-container').textContent);
"""

_TOO_WIDE = """
return all('mjx-container[display] > mjx-math')
  .filter(e => e.offsetWidth > e.closest('.jp-RenderedLatex, .jp-MarkdownOutput').clientWidth)
  .map(e => e.parentElement.textContent.slice(0, 80));
"""

_RUN = """
const [index, source] = arguments, notebook = jupyterapp.shell.currentWidget.content;
notebook.activeCellIndex = index;
if (source) notebook.activeCell.model.sharedModel.setSource(source);
return jupyterapp.commands.execute('notebook:run-cell')
  .then(() => new Promise(requestAnimationFrame))
  .then(() => [...notebook.widgets[index].node.querySelectorAll('.jp-OutputArea-output')])
  .then(outputs => outputs.map(output => output.textContent).join('').trim());
"""

_CONTRASTS = r"""
const rgba = colour => colour.match(/[\d.]+/g).map(Number);
const over = ([r, g, b, a = 1], under) => [r, g, b].map((c, i) => a * c + (1 - a) * under[i]);
const ground = e => e ? over(rgba(getComputedStyle(e).backgroundColor), ground(e.parentElement))
  : [255, 255, 255];
const linear = c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4;
const light = rgb =>
  rgb.reduce((sum, c, i) => sum + [0.2126, 0.7152, 0.0722][i] * linear(c / 255), 0.05);
return all(arguments[0] + ' *')
  .filter(e => [...e.childNodes].some(node => node.nodeType == Node.TEXT_NODE && node.data.trim()))
  .map(e => light(over(rgba(getComputedStyle(e).color), ground(e))) / light(ground(e)))
  .map(ratio => Math.max(ratio, 1 / ratio));
"""


def _write_settings(folder, theme):
    settings = {
        "apputils-extension/themes": {"theme": f"JupyterLab {theme}"},
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        # Otherwise only the cells in view are drawn.
        "notebook-extension/tracker": {"windowingMode": "none"},
    }
    for name, values in settings.items():
        file = folder / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def server(command, scratch, theme="Light", *, open_browser=False):
    """Starts a command that takes the options of "jupyter lab". Gives its address and token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    _write_settings(scratch / "settings", theme)
    environment = {
        **os.environ,
        "JUPYTER_TOKEN": token,
        "JUPYTERLAB_SETTINGS_DIR": str(scratch / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(scratch / "workspaces"),
        "JUPYTER_DATA_DIR": str(scratch / "data"),
    }
    options = [
        *(() if open_browser else ("--no-browser",)),
        *("--ip=127.0.0.1", f"--port={port}", "--ServerApp.port_retries=0"),
        *("--allow-root", "--expose-app-in-browser", "--LabApp.extension_manager=readonly"),
    ]
    log = scratch / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, *options],
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + 600
        # Jupyter says that it is running before its event loop has opened the port.
        while not ("is running at" in log.read_text() and _listens(port)):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}", token
    finally:
        process.send_signal(signal.SIGTERM)
        try:
            process.wait(30)
        finally:
            process.kill()


@contextmanager
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium", "chromium-browser", "google-chrome")
    for flag in (
        *("headless", "window-size=1280,1000", "disable-gpu", "disable-quic", "no-first-run"),
        *("disable-background-networking", "disable-component-update", "disable-sync"),
        *("disable-dev-shm-usage", "no-proxy-server"),
        "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ):
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium won't start as root without it
    driver = webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver")))
    try:
        yield driver
    finally:
        driver.quit()


class Lab:
    """The page of a running JupyterLab."""

    def __init__(self, driver, address, token, path="/lab"):
        self.driver = driver
        driver.get(f"{address}{urllib.parse.quote(path)}?token={token}")
        self.until(lambda: driver.execute_script("return !!window.jupyterapp"))
        driver.set_script_timeout(120)
        driver.execute_script("return jupyterapp.restored")
        self.until(lambda: not driver.find_elements(By.ID, "jupyterlab-splash"))

    def until(self, condition, seconds=120):
        return WebDriverWait(self.driver, seconds, 0.1).until(lambda _: condition())

    def command(self, name, **arguments):
        """Starts what a menu item would."""
        self.driver.execute_script("jupyterapp.commands.execute(...arguments)", name, arguments)

    def find(self, selector):
        """The matching elements of the notebook in front."""
        return self.driver.find_elements(By.CSS_SELECTOR, f"{NOTEBOOK} {selector}")

    def of_notebook(self, expression):
        return self.driver.execute_script(f"return jupyterapp.shell.currentWidget?.{expression}")

    def open(self, path, *, kernel=True):
        self.command("docmanager:open", path=path, kernelPreference={"shouldStart": kernel})
        self.until(lambda: self.of_notebook("context?.path") == path)
        self.until(lambda: self.of_notebook("context.isReady") and self.find(".jp-Cell"))
        if kernel:  # JJava reports no status before its first cell.
            self.until(lambda: self.of_notebook("sessionContext.session?.kernel?.info"))

    def run(self, index, source=None):
        """Runs a cell, after editing it if a source is given. Returns the text of its outputs."""
        return self.driver.execute_script(_RUN, index, source)

    def code_cells(self):
        """Their places among all cells."""
        cells = self.of_notebook("content.widgets.map(cell => cell.model.type)")
        return [index for index, kind in enumerate(cells) if kind == "code"]

    def images(self):
        """The pictures on show that the browser could decode."""
        found = self.find(".jp-OutputArea img")
        return [
            image for image in found if image.get_property("naturalWidth") and image.is_displayed()
        ]

    def use_theme(self, theme):
        name = f"JupyterLab {theme}"
        self.command("apputils:change-theme", theme=name)
        self.until(
            lambda: self.driver.execute_script("return document.body.dataset.jpThemeName") == name
        )
        self.until(lambda: not self.driver.find_elements(By.ID, "jupyterlab-splash"))

    def contrasts(self, selector):
        """WCAG's contrast ratio of each piece of text within the matching elements."""
        return self.driver.execute_script(_ALL + _CONTRASTS, selector)

    def until_idle(self):
        self.until(lambda: self.of_notebook("sessionContext?.kernelDisplayStatus") == "idle")

    def until_typeset(self):
        """Waits until every cell is drawn, and MathJax has been through all formulas."""
        self.until(lambda: self.driver.execute_script(_ALL + _TYPESET), 60)

    def math_errors(self):
        return self.driver.execute_script(_ALL + _MATH_ERRORS)

    def too_wide(self):
        """The text of each formula that needs a scroll bar."""
        return self.driver.execute_script(_ALL + _TOO_WIDE)
