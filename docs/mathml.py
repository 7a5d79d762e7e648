"""A Sphinx extension that writes formulas as MathML, which browsers display with no script and no network."""

from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.util import logging

logger = logging.getLogger(__name__)
# Browsers stretch a tilde badly, so the converter has only the narrow one.
converter = LatexToMathML(macros={"widetilde": r"\tilde{#1}"}, fancy_error=False)


def visit_formula(translator, node):
    latex = node.astext()
    displayed = isinstance(node, nodes.math_block)
    try:
        markup = converter.convert_with_local_state(latex, displaystyle=displayed)
    except LatexError as error:
        logger.warning("cannot render the formula `%s`: %s", latex, error, location=node)
        markup = translator.encode(latex)
    if displayed:
        markup = translator.starttag(node, "div", CLASS="math") + markup + "</div>\n"
    translator.body.append(markup)
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (visit_formula, None), (visit_formula, None))
    return {"parallel_read_safe": True}
