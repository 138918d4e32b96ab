"""Formulas in the variable t = x**step, from which every approximant is assembled.

A constructor writes its result with ``+``, ``*``, ``/`` and ``**`` on these pieces. The formula
then knows its values, its expansion, its large-t limit, its singularities and how it is written.
"""

from .borel import InverseBorel
from .flow import Flow
from .mapped import Mapped
from .pieces import ONE, Formula, Monomial, Polynomial, Power, Quotient, Singularity
from .shapes import nest, product
from .style import Language, Style
from .symbolic import sympy_expression
from .transcendental import Storey

__all__ = [
    "ONE",
    "Flow",
    "Formula",
    "InverseBorel",
    "Language",
    "Mapped",
    "Monomial",
    "Polynomial",
    "Power",
    "Quotient",
    "Singularity",
    "Storey",
    "Style",
    "nest",
    "product",
    "sympy_expression",
]
