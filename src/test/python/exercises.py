"""The exercises of a lesson, and their worked answers.

After the heading "## Exercises", each exercise is one Markdown cell, with its answer folded:

    **1.** The question.

    <details><summary>Answer</summary>

    ```java
    var longest = scheme.on(box).from(pulse).cfl(1).until(10);
    longest
    ```

    What to see in the output, and why.

    </details>

Each block of Java is one cell for a student to paste. It may use all that the lesson declared, but
nothing from another answer, and declares no name of the lesson anew. A block that is meant to fail
ends with "// refused".
"""

import re
from dataclasses import dataclass

_FORM = re.compile(
    r"\*\*(\d+)\.\*\* (?:(?!<details).)+\n\n"
    r"<details><summary>Answer</summary>\n\n(.+)\n\n</details>",
    re.DOTALL,
)
_DECLARATION = re.compile(r"^[\w<>\[\]]+ (\w+)(?: =|\(.*\) \{)", re.MULTILINE)
_WORDS_OF_JAVA = re.compile(r'""".*?"""|"[^"\n]*"|//[^\n]*|\.\w+|(\w+)', re.DOTALL)


@dataclass(frozen=True)
class Answer:
    number: int
    blocks: list[str]

    @property
    def code(self):
        return "\n".join(self.blocks)


def answers(notebook):
    """The answers in order. Fails if an exercise has none, or is not in the form above."""
    sources = [cell.source for cell in notebook.cells]
    headings = [k for k, source in enumerate(sources) if "## Exercises" in source]
    found = []
    for source in sources[headings[0] + 1 :] if headings else []:
        if source.startswith("["):
            continue  # the links to the next lesson and the index
        match = _FORM.fullmatch(source)
        assert match, f"not an exercise with a folded answer, as in exercises.py:\n{source}"
        blocks = re.findall(r"^```java\n(.*?)\n```$", match[2], re.DOTALL | re.MULTILINE)
        assert blocks, f"the answer has no Java to run:\n{source}"
        found.append(Answer(int(match[1]), blocks))
    assert [answer.number for answer in found] == list(range(1, len(found) + 1))
    return found


def declared(code):
    """The variables and methods that a cell leaves behind."""
    return set(_DECLARATION.findall(code))


def used(code):
    """The names outside strings and comments, but for those after a dot."""
    return set(_WORDS_OF_JAVA.findall(code))
