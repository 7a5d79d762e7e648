"""Methods that Sage gives to every parent and element, where they have no meaning or a misleading one."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from hlbc.jobs.limits import is_refusal


def accepts(constructor: Callable[[object], object], value: object) -> bool:
    """Return whether a parent can make an element of a value. A refusal by the work limit is not an answer."""
    try:
        constructor(value)
    except (TypeError, ValueError) as error:
        if is_refusal(error):
            raise
        return False
    return True


class WithoutGenerators:
    """A parent that is a set and no algebra."""

    def objgens(self, *arguments: object, **options: object) -> NoReturn:
        r"""
        Refuse, as the other methods about generators and variables do.

        EXAMPLES::

            sage: from hlbc import Fillings
            sage: Fillings("C2", [1]).objgens()
            Traceback (most recent call last):
            ...
            NotImplementedError: this does not apply here, since an enumerated set has no generators or variables
        """
        raise NotImplementedError("this does not apply here, since an enumerated set has no generators or variables")

    objgen = gens_dict = gens_dict_recursive = inject_variables = objgens
    variable_name = variable_names = latex_name = latex_variable_names = objgens


class NotANumber:
    """An element that is a combinatorial object."""

    def numerical_approx(self, *arguments: object, **options: object) -> NoReturn:
        r"""
        Refuse, as the other methods about numbers and scalars do.

        EXAMPLES::

            sage: from hlbc import Fillings
            sage: Fillings("C2", [1]).first().numerical_approx()
            Traceback (most recent call last):
            ...
            NotImplementedError: this does not apply here, since a combinatorial object is not a number
        """
        raise NotImplementedError("this does not apply here, since a combinatorial object is not a number")

    n = base_extend = numerical_approx

    def is_zero(self) -> bool:
        r"""
        Return ``False``: not even an empty object is a zero.

        EXAMPLES::

            sage: from hlbc import Fillings
            sage: Fillings("C2", [0]).first().is_zero()
            False
        """
        return False
