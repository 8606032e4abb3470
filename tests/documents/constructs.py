"""What each dialect of Markdown offers, by its own manual, and seeded mixtures of it.

Each W is a slot for a long word, I for a line of inline constructs, and B for blocks. All the
Ls of a construct get one word, which is a label.
"""

import re
import textwrap
from typing import NamedTuple

WORDS = (  # noqa: SIM905
    "information hyphenation tomorrow calculate installation introduction configuration gardening "
    "probability dictionary parameter important reference something universe container beautiful "
    "navigation permission development temperature collection protocol attribute component"
).split()


ENDS = ["\n\n"] * 6 + ["\n\n\n", "\n"]


class Dialect(NamedTuple):
    inlines: list[str]
    blocks: list[str]
    starts: list[str]


def parted(text):
    return [each.strip(" ") for each in re.split(r"\s*¦\s*|\n", text.strip())]


INLINES = parted(r"""
W W, W. W ¦ *W W* ¦ **W** ¦ _W W_ ¦ ***W***W ¦ `W W W` ¦ `` W ` W W `` ¦ "W W" ¦ (W W) ¦ W-W
[W W](W/W.md) ¦ [W](W "W W W") ¦ [W](<W W W>) ¦ ![W W W](W.png) ¦ [![W](W) W](W) ¦ \*W\* ¦ W's
<b title="W W W">W</b> ¦ <code>W W</code> ¦ <kbd>W</kbd> ¦ &copy; W&nbsp;W ¦ ~~W W~~ ¦ W/W ¦ W_W
https://example.org/W_(W) ¦ https://example.org/?W[W]=W ¦ https://example.org/_W_/:W:/W ¦ --W
www.example.org/W*W*W ¦ W_W@example.org ¦ _W_@example.org ¦ mailto:W@example.org ¦ W--W ¦ W...
https://example.org/`W`/W ¦ (https://example.org/W,W) ¦ https://example.org/W~W~-W ¦ [W W] W:
""")
NOT_IN_MDX = parted("<https://example.org/W> ¦ <W@example.org> ¦ <!-- W W W --> ¦ <?W W W ?>")
BLOCKS = [
    *["I", "I\nI", "I  \nI\\\nI", "# W W", "W W\n===", "W W\n---", "***", "- I\n- I", "1. I\n2. I"],
    *["```W\nW W\n\nW W\n```", "~~~ W\nW W\n\n```\nW\n~~~", "````\n```\nW\n```\nW\n````"],
    *["> B", "- B", "1. B", "-   B", "100. B", "- I\n  - I\n    - I\n\n        W W"],
    *["[L W][L] [L] [L][]\n\n[L]: W 'W W W'", "[L]\n\n[L]:\n  W\n  (W W W)", "- [x] I\n- [ ] I"],
    *["W[^L]\n\n[^L]: I\n\n    I", "| W | W |\n|---|:-:|\n| I | I |", "W | W\n--- | ---\nW | W W"],
    *["<details>\n<summary>W</summary>\n\nB\n\n</details>", "<pre>\nW W\n\nW W\n</pre>"],
]
NOT_IN_MDX_BLOCKS = [
    *["    W W\n\n    W W", "\tW W", "<!-- W\n\nW W -->", "<div>\nI\n</div>", "I\n- I\n\n    W W"],
    *["<script>\nW W\n\nW W\n</script>", "<table><tr><td>\nW W\n</td></tr></table>"],
]
MATH = parted(r"$W W W$ ¦ $2 W W + W$ ¦ $(W W W)$ ¦ $[W W W]$ ¦ $$W W W$$")
MATH_BLOCKS = ["$$\nW W\n$$", "\\begin{align}\nW W < W\n\nW W\n\\end{align}"]
YAML = "---\nW: W W\nW:\n  - W W\n\n  - W W\n---"
COMMON = Dialect(INLINES + NOT_IN_MDX, BLOCKS + NOT_IN_MDX_BLOCKS, [])

PYTHON_MARKDOWN = Dialect(
    MATH
    + parted(r"""
    :material-download: ¦ :fontawesome-solid-calculator:{ .W } ¦ :telephone: ¦ W:infinity:W
    ++control+delete++ ¦ ++control+"W W W"++ ¦ ==W W== ¦ ^^W W^^ ¦ W^W^ ¦ W~W~ ¦ \(W W W\)
    `#!python W W` ¦ {++W W++} ¦ {~~W~>W~~} ¦ {>>W W W<<} ¦ [[W W W]] ¦ [W](W W W) ¦ ![W](W W W)
    [W](W){: .W title="W W W" } ¦ *W*{ #W } ¦ [=50% "W W W"] ¦ @W ¦ W/W#1 ¦ (c) W(tm) ¦ [W] [W]
    """),
    [
        *MATH_BLOCKS,
        *['!!! note "W W"\n    B', "!!! W\n\n    B", '??? tip "W"\n    B', "???+ W\n\n    B"],
        *['=== "W W"\n    B', '===+ "W"\n\n    B', "!!! note\n\n        W W\n\n    I", "[TOC]"],
        *["/// note | W W\nB\n///", "/// details | W\n    type: W\n    open: true\n\nB\n///"],
        *["//// tab | W\n    new: true\n\nB\n////", "/// html | pre\n\nW W\n\nW W\n///"],
        *["/// html | div.W\n    attrs: {title: W W W}\n\nB\n///", "/// define\nW\n\n- I\n///"],
        *["![W](W)\n/// caption\nI\n///", "<div markdown>\nB\n</div>", "\\[\nW W\n\\]"],
        *['<div class="W" markdown="1">\n\nB\n\n</div>', '<p markdown="span">\nI\n</p>'],
        *["<details markdown>\n```\nW W\n\nW W\n```\n</details>", "I\n{: #W .W title='W W W' }"],
        *["W\n:   I\n\n    I", "W\n:   ```\n    W W\n    ```", "#W W", "a. I\nb. I", "#. I"],
        *["L W\n\n*[L]: W W", "L W L\n*[L L]: W\n\nL L", "information\n\n*[tion]: W", "- W W\n---"],
        *['--8<-- "dialects.jsonl:1:1"', "--8<--\nW W\n\ndialects.jsonl:2:2\n--8<--"],
        *["I\n    ```\n    W W\n\n    W W\n    ```", '``` { .W title="W W" }\nW W\n```'],
        *["| W | W |\n|-|-|\n| `W W | W W` | W |", "[L]\n[L]: W/W"],
    ],
    ["W: W W\nW: W\n    W W", YAML, "---\nW: W W", "W $W W <W W W$ W"],
)
MYST = Dialect(
    MATH
    + parted(r"""
    {sub}`W W` ¦ {math}`W W` ¦ {W}`W <W W>` ¦ {{ W }} ¦ {{ W | W(W) }} ¦ [W W]{.W #W} ¦ $ W W W $
    `W`{.W} ¦ [W](#W) ¦ <project:#W> ¦ ![W](W){width=10px} ¦ <img src="W" alt="W W W"> ¦ $5 W W $6
    """),
    [
        *MATH_BLOCKS,
        *["(W)=\n# W", "(W W W)=\nI", "% W W W", "I\n% W W W", "+++ W W", "$$\nW W\n\nW\n$$ (W)"],
        *["```{note}\nI\n```", "```{code-block} W\n:name: W\n\nW W\n```", ":W W: I\n:W: I"],
        *[":::{note}\nI\n:::", "::::{tip}\n:class: W W W\n:name: W\n\nB\n::::", "W\n: I"],
        *[":::{admonition} W W\n---\nclass: W W W\nname: W\n---\nI\n:::", "{#W .W}\nI"],
        *[":::{code-block} python\nW W\n\nW W\n:::", ":::{math}\n:name: W\n\nW W\n:::"],
        *[":::{toctree}\n:caption: W W\n\nW\nW\n:::", ":::{image} W\n:alt: W W W\n:::"],
        *[":::{figure} W\n:name: W\n\nW W\n:::", ":::{raw} latex\nW W\n:::", ":::W\nI\n:::"],
        *["::::{warning}\n:::{code}\nW W\n:::\nI\n::::", ":::{eval-rst}\n.. _W:\n\n``W W W``\n:::"],
        '<div class="admonition W">\n<p class="title">Note</p>\n<p>W W</p>\n</div>',
    ],
    [YAML, "---\nmyst:\n  substitutions:\n    information: W W\n---"],
)
MDX = Dialect(
    parted(r"""
    {W} ¦ {W + W + W} ¦ {/* W W W */} ¦ {"W } W W"} ¦ {`W W ${W} W`} ¦ <Note W="W W W">W W</Note>
    <W.W W W /> ¦ <Icon W={{W: "W > W W"}} W W /> ¦ <Icon {...W} W W /> ¦ <>W W</> ¦ \{W\}
    <CodeBlock>W W W</CodeBlock> ¦ {W.map(W => <b W>W W W</b>)} ¦ <a W={1 > 0} W W>W</a>
    """),
    [
        *["<Note>\nB\n</Note>", "<Tabs W={[\n  {W: 'W W W'},\n\n  W ,\n  W\n]}>\n\nB\n\n</Tabs>"],
        *['<Chart\n  W\n  W="W W W"\n\n  W\n/>', "{\n  W +\n\n  W\n}", "{/*\nW W\n\nW W\n*/}"],
        *["<CodeBlock>{`\nW W\n\nW W\n`}</CodeBlock>", "<CodeBlock>\n\nW W\n\n</CodeBlock>"],
        *["<div>\n  {W.map(W => {\n\n  return W\n\n  })}\n</div>", "<Card>\n    I\n</Card>"],
        *["<Card>\n    ```\n    W W\n\n    W W\n    ```\n</Card>", "<div>\n# W W\n</div>"],
    ],
    [
        *[
            YAML,
            "+++\nW = 'W W W'\n+++",
            "import L from './W.js'",
            "import 'W'\nimport * as L from 'W'",
        ],
        *[
            "import {\n  L ,\n\n  W as a\n} from 'W'",
            "export const L = {\n  W: 1,\n\n  W : 'W W W'\n}",
        ],
        *["export function L() {\n  let a\n\n  return W + W\n}", "export {L} from 'W'"],
        *["export const L = `\nW W\n\nW W\n`", "export const L =\n\n  W + W", "export default W"],
        "export const L = () => <p>\n\nW W\n\n</p>",
    ],
)
PANDOC = Dialect(
    MATH
    + parted(r"""
    @W ¦ [@W; W @W, W W W] ¦ [-@W] ¦ @{W} ¦ @W [W W W] ¦ ^[W W W] ¦ W^W^ ¦ W~W~
    [W W]{.W W="W W W"}
    `W`{=html} ¦ \W{W W W} ¦ \W[W W W]{W} ¦ [W](W W W) ¦ ![W](W){#W} ¦ (@W) ¦ protocol. W ¦ W\ W
    """),
    [
        *MATH_BLOCKS,
        *["::: W\nB\n:::", "::::: {#W .W W='W W W'}\nB\n:::::", "::: warning :::\nI\n:::", YAML],
        *["W\n\n:   B", "W\n  ~ I", "W\n\n:       W W", "| W W\n|   W W", "(@W) I", "#. I", "i) I"],
        *[
            "# L {#W .W}\n\n[L]",
            "\\newcommand{\\W}{W W W}",
            "<div>\nB\n</div>",
            "[L]\n\n[L]: W W W",
        ],
        *["```{=html}\nW W\n```", "<section>\nB\n</section>", "W <!-- W\n\nW W -->"],
        "  Right information   Left\n------------------- ------\n        hyphenation tomorrow",
        "----------- -----------\nhyphenation information\n----------- -----------",
        "-------------------------\ninformation   hyphenation\n------------- -----------\n"
        "installation  tomorrow\n\nconfiguration calculate\n-------------------------",
        "+-------------+----------+\n| information | tomorrow |\n+=============+==========+\n"
        "| hyphenation | - a      |\n+-------------+----------+",
        *["| W | W |\n|-|-|\n| W W W | W W W |\n\nTable: W W", "| W |\n|-|\n| W |\n\n: W W"],
    ],
    ["% W W\n% W; W\n  W\n% W", YAML, "\n" + YAML],
)


def _with(base, own):
    """A dialect's own constructs come twice as often."""
    return Dialect(base.inlines + 2 * own.inlines, base.blocks + 2 * own.blocks, own.starts)


DIALECTS = {
    "cmark_gfm": _with(COMMON, Dialect([], ["> [!NOTE]\n> I"], [])),
    "python_markdown": _with(COMMON, PYTHON_MARKDOWN),
    "myst": _with(COMMON, MYST),
    "mdx": _with(Dialect(INLINES, BLOCKS, []), MDX),
    "pandoc": _with(COMMON, PANDOC),
}


def filled(construct, dialect, rng, depth=0):
    label = rng.choice(WORDS)

    def fill(slot):
        if slot[0] in "WL":
            return label if slot[0] == "L" else rng.choice(WORDS)
        if slot[0] == "I":
            inlines = rng.choices(["W"] * 20 + dialect.inlines, k=rng.randint(1, 3))
            return filled(" ".join(inlines), dialect, rng)
        choices = dialect.blocks if depth < 2 else ["I"]
        blocks = [filled(each, dialect, rng, depth + 1) for each in rng.choices(choices, k=2)]
        before = construct[: slot.start()].rpartition("\n")[2]
        indent = before if before == "> " else " " * len(before)
        return textwrap.indent("\n\n".join(blocks), indent, lambda _: True)[len(indent) :]

    return re.sub(r"(?<![A-Za-z])[WLIB](?![A-Za-z])", fill, construct)


def each_construct(dialect, rng):
    """Each alone, before a paragraph."""
    constructs = dict.fromkeys([*dialect.starts, *dialect.blocks, *dialect.inlines])
    return [filled(each, dialect, rng) + "\n\nGood morning\n" for each in constructs]


def mixture(dialect, rng):
    starts = rng.sample(dialect.starts, 1) if dialect.starts and rng.random() < 0.4 else []
    blocks = [*starts, *rng.choices(dialect.blocks, k=rng.randint(2, 5))]
    text = "".join(filled(each, dialect, rng) + rng.choice(ENDS) for each in blocks)
    return text.replace("\n", "\r\n") if rng.random() < 0.1 else text
