"""Splits a command as each shell would, so that a documented one is known to mean the same in all three."""

import re
import shlex


def split_as_cmd(command):
    """cmd acts on its own characters outside double quotes. The program then splits the rest by Microsoft's rules."""
    assert not re.search(r"[&|<>^]", unquoted(command)), f"cmd would act on part of: {command}"
    assert not re.search(r"%\w+%", command), f"cmd would expand part of: {command}"
    words, word, is_quoted = [], None, False
    for slashes, quote, letter in re.findall(r'(\\*)(")|(.)', command):
        if quote:
            word = (word or "") + "\\" * (len(slashes) // 2) + '"' * (len(slashes) % 2)
            is_quoted ^= len(slashes) % 2 == 0
        elif letter in " \t" and not is_quoted:
            words, word = words + [word] * (word is not None), None
        else:
            word = (word or "") + letter
    return words + [word] * (word is not None)


def unquoted(command):
    return re.sub(r'"[^"]*"', '""', command)


def split_as_every_shell(command):
    words = split_as_cmd(command)
    assert words == shlex.split(command), f"cmd and bash differ on: {command}"
    assert not re.search(r"[$`]", command), f"bash and PowerShell would expand part of: {command}"
    assert not re.search(r"[(){}\[\],;'*?#!]| [@~]", unquoted(command)), f"this needs double quotes: {command}"
    return words
