"""Sphinx configuration. Build with ``make docs``."""

import hlbc

project = "hlbc"
author = "The hlbc developers"
copyright = author
release = hlbc.__version__

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
default_role = "math"
highlight_language = "text"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
html_theme_options = {"page_width": "1100px"}
