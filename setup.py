"""Packaging. It never imports Sage, and requires no Sage distribution: that would overwrite the user's own."""

from pathlib import Path

from setuptools import find_packages, setup

PASSAGEMATH = ["combinat", "modules", "groups", "gap", "graphs", "flint", "pari", "repl", "singular"]
# passagemath 10.8 needs Python 3.11.
RELEASES = ["~=10.8.0; python_version >= '3.11'", "~=10.5.49; python_version < '3.11'"]

setup(
    name="sage-hlbc",
    version="0.1.0",
    description="Hall-Littlewood, Kostka-Foulkes and Macdonald polynomials and spherical Hecke algebras for SageMath",
    long_description=(Path(__file__).parent / "README.rst").read_text(encoding="utf-8"),
    long_description_content_type="text/x-rst",
    author="The hlbc developers",
    license="GPL-2.0-or-later",
    packages=find_packages(include=["hlbc", "hlbc.*"]),
    python_requires=">=3.9",
    install_requires=["tqdm"],
    extras_require={
        "passagemath": [f"passagemath-{part}{release}" for part in PASSAGEMATH for release in RELEASES],
        "plot": [
            *(f"passagemath-plot{release}" for release in RELEASES),
            # With a later one, the last Matplotlib for Python 3.9 warns at every picture.
            "pyparsing<3.3; python_version < '3.10'",
        ],
        "distributed": ["distributed"],
    },
    classifiers=[
        "Intended Audience :: Science/Research",
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
    ],
)
