"""A Sphinx extension that highlights Sage sessions."""

import re

from pygments.lexer import Lexer, do_insertions
from pygments.lexers import PythonLexer
from pygments.token import Generic

# A whole statement is lexed at once, since a string may run over its continuation lines.
STATEMENT = re.compile(r"(^sage: .*\n(?:\.{4}:.*\n)*)", re.MULTILINE)
LINE = re.compile(r"(sage: |\.{4}: ?)(.*\n)")


class SageSessionLexer(Lexer):
    """Python after the prompts ``sage:`` and ``....:``, and output elsewhere."""

    name = "Sage session"

    def get_tokens_unprocessed(self, text):
        for piece in STATEMENT.split(text):
            if STATEMENT.match(piece):
                code, prompts = "", []
                for prompt, line in LINE.findall(piece):
                    prompts.append((len(code), [(0, Generic.Prompt, prompt)]))
                    code += line
                yield from do_insertions(prompts, PythonLexer().get_tokens_unprocessed(code))
            elif piece:
                yield 0, Generic.Output, piece


def setup(app):
    app.add_lexer("sage", SageSessionLexer)
    return {"parallel_read_safe": True}
