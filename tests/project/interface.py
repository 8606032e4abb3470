"""The public interface as data. Run as a script, this prints it, to freeze a release."""

import inspect
import json
import tempfile
from pathlib import Path

import click

import liang
import patgen
from liang.cli import group
from liang.compat import pyphen
from patgen.cli import stand_in

# Users get these from other calls, and never construct them.
_NOT_CALLED = {"Hyphenator", "WordList", "Evaluation", "Progress"}
_LINES = ["ba-na-na", "ca-ba-na", "pa-na-ma", "ba-nana", "na-ma-ba", "two words"]


def parameters(function):
    listed = inspect.signature(function).parameters.values()
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in listed
        if not p.name.startswith("_") and p.name != "self"
    ]


def calls():
    found = {}
    for module in (liang, patgen, pyphen):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = parameters(value) if callable(value) and name not in _NOT_CALLED else []
            for attribute, method in vars(value).items() if inspect.isclass(value) else ():
                if inspect.isfunction(method) and not attribute.startswith("_"):
                    found[f"{path}.{attribute}"] = parameters(method)
    return found


def values():
    dutch = liang.load("nl")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "words.txt")
        path.write_text("\n".join(_LINES))
        finding = patgen.check(path)[0]
    words, steps = patgen.read_wordlist(_LINES), []
    patgen.train(words, "sojka", progress=steps.append)
    evaluation = patgen.evaluate(words, liang.PatternSet(["1a"]))
    return {
        "Hyphenator": dutch,
        "Break": dutch.best("woorden"),
        "explanation": dutch.explain("woorden"),
        "match": dutch.explain("woorden").matches[0],
        "language": liang.list_languages()[0],
        "PatternSet": liang.PatternSet(),
        "LiangError": liang.LiangError("cause"),
        "LiangWarning": liang.LiangWarning("cause"),
        "Pyphen": pyphen.Pyphen(lang="nl"),
        "position": pyphen.Pyphen(lang="nl").positions("woorden")[0],
        "WordList": words,
        "entry": next(iter(words)),
        "skipped": words.skipped[0],
        "Level": patgen.PROFILES["sojka"][0],
        "Evaluation": evaluation,
        "mistake": evaluation.mistakes[0],
        "Progress": steps[-1],
        "result": steps[-1].result,
        "counts": steps[-1].result.counts,
        "finding": finding,
        "winner": patgen.tune(words, trials=1, holdout=0.5),
    }


def attributes():
    inherited = {*dir(Exception), *dir(int)}
    return {
        name: [each for each in dir(value) if each[0] != "_" and each not in inherited]
        for name, value in values().items()
    }


def flags():
    context = click.Context(group)
    commands = {f"liang {n}": group.get_command(context, n) for n in group.list_commands(context)}
    return {
        name: {
            flag: {
                "takes a value": not getattr(parameter, "is_flag", False),
                "required": parameter.required,
                "repeats": parameter.multiple or parameter.nargs < 0,
                "choices": list(getattr(parameter.type, "choices", [])),
            }
            for place, parameter in _places(command)
            for flag in (parameter.opts if isinstance(parameter, click.Option) else [place])
        }
        for name, command in {"liang": group, "liang-patgen": stand_in.command, **commands}.items()
    }


def _places(command):
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for each in command.params:
        yield f"argument {arguments.index(each) + 1}" if each in arguments else "", each


if __name__ == "__main__":
    sections = {"calls": calls(), "attributes": attributes(), "flags": flags()}
    for section, entries in sections.items():
        for name, entry in entries.items():
            print(json.dumps([section, name, entry]))
