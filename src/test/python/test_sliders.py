"""Sliders and animations in Chromium: live, exported, and in an untrusted notebook."""

import base64
import io
import re

import nbformat
import pytest
from PIL import Image, ImageChops, ImageSequence
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

import browser
import notebooks
from support import notebook_of, succeed

START = "Scheme.upwind().on(Grid.periodic(-5, 5, 50)).from(x -> exp(-x * x))"
MARKUP = '</script><b id="made">$a$</b>'
CELLS = (
    f'slider("cfl", 0.4, 1.2, 0.4, c -> {START}.cfl(c).until(10))',
    'slider("order", 1, 3, n -> Scheme.advection().order(n))',
    f"{START}.frames(6).until(6)",
    'var markup = "{}";\nslider(markup, List.of(markup, "b"), s -> s)'.format(
        MARKUP.replace('"', '\\"')
    ),
)


class Player:
    """One output with a slider."""

    def __init__(self, root):
        self.root = root
        self.range = root.find_element(By.CSS_SELECTOR, "input[type=range]")
        self.button = root.find_element(By.TAG_NAME, "button")

    def label(self):
        return self.root.find_element(By.CSS_SELECTOR, "input + span").text

    def visible(self, selector):
        found = self.root.find_elements(By.CSS_SELECTOR, selector)
        return [element for element in found if element.is_displayed()]

    def canvas(self):
        url = self.root.parent.execute_script(
            "return arguments[0].toDataURL()", *self.visible("canvas")
        )
        return picture(url).convert("RGB")


def picture(html):
    return Image.open(io.BytesIO(base64.b64decode(re.search(r"base64,([^\"]+)", html)[1])))


def until(driver, condition):
    return WebDriverWait(driver, 120, 0.05).until(lambda _: condition())


def players(driver, scope=""):
    def roots():
        return driver.find_elements(By.CSS_SELECTOR, f"{scope} [data-name]:has(input)")

    until(driver, lambda: len(roots()) == len(CELLS))
    return [Player(root) for root in roots()]


def check_charts(player):
    seen = []
    for label in ("cfl = 0.4", "cfl = 0.8"):
        assert player.label() == label
        (chart,) = player.visible("img")
        assert chart.get_property("naturalWidth") > chart.size["width"] > 300
        seen.append(chart.get_attribute("src"))
        player.range.send_keys(Keys.ARROW_RIGHT)
    assert seen[0] != seen[1]
    assert (player.label(), player.visible("img")) == ("cfl = 1.2", [])
    assert "allowUnstable()" in player.root.text
    player.button.click()
    until(player.root.parent, lambda: player.label() == "cfl = 0.4")
    player.button.click()
    assert player.button.text == "Play"


def check_frames(player, html):
    """Against Pillow's reading of the same GIF, forwards and backwards."""
    frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(picture(html))]
    assert len(frames) == 7
    assert ImageChops.difference(frames[2], frames[3]).getbbox()
    before = player.label()
    until(player.root.parent, lambda: player.label() != before)
    player.button.click()
    for keys, k in ((Keys.END, 6), (Keys.LEFT * 3, 3), (Keys.HOME, 0), (Keys.RIGHT * 2, 2)):
        player.range.send_keys(keys)
        assert player.label() == f"frame {k + 1} of 7"
        assert ImageChops.difference(player.canvas(), frames[k]).getbbox() is None


def check_markup_stays_text(player):
    assert player.label() == f"{MARKUP} = {MARKUP}"
    assert [text.text for text in player.visible("pre")] == [MARKUP]
    assert player.root.parent.find_elements(By.ID, "made") == []


@pytest.fixture(scope="module")
def executed(folder):
    notebook = notebook_of(*CELLS)
    notebooks.client(notebook, folder).execute()
    notebooks.tidy(notebook)
    nbformat.write(notebook, folder / "sliders.ipynb")
    return notebook


def test_sliders_work_in_jupyterlab(lab, folder, executed):
    nbformat.write(notebook_of(*CELLS), folder / "live.ipynb")
    lab.open("live.ipynb")
    lab.command("notebook:run-all-cells")
    charts, formulas, frames, words = players(lab.driver, browser.NOTEBOOK)
    check_charts(charts)
    check_frames(frames, executed.cells[2].outputs[0].data["text/html"])
    check_markup_stays_text(words)
    heights = []
    for _ in range(3):
        (formula,) = lab.until(lambda: formulas.visible("mjx-container > mjx-math"))
        assert formulas.visible("pre") == []
        heights.append(formula.size["height"])
        formulas.range.send_keys(Keys.ARROW_RIGHT)
    assert heights[0] < heights[1] < heights[2], "a higher order has more weights"
    assert lab.math_errors() == []


def test_an_untrusted_notebook_keeps_one_picture_of_each(lab, executed):
    lab.open("sliders.ipynb", kernel=False)
    chart, gif = lab.until(lambda: len(shown := lab.images()) == 2 and shown)
    assert chart.get_attribute("src").startswith("data:image/png")
    assert gif.get_attribute("src").startswith("data:image/gif")
    lab.until(lambda: lab.find("mjx-container"))
    assert sum(formula.is_displayed() for formula in lab.find("mjx-container")) == 1
    assert lab.find(".jp-OutputArea input") == []
    assert lab.find(".jp-OutputArea")[0].text.startswith("cfl = 0.4. Run this cell")


def test_sliders_and_animations_work_in_exported_html_without_a_network(folder, executed):
    succeed("jupyter", "nbconvert", "--to", "html", folder / "sliders.ipynb")
    with browser.chromium() as driver:
        driver.get((folder / "sliders.html").as_uri())
        charts, formulas, frames, words = players(driver)
        check_charts(charts)
        check_frames(frames, executed.cells[2].outputs[0].data["text/html"])
        check_markup_stays_text(words)
        formulas.range.send_keys(Keys.END)
        (text,) = formulas.visible("pre")
        assert "order 3 on -2..1" in text.text
