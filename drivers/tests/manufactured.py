"""Formulas that differentiate themselves, from which a test builds the source of a manufactured solution."""
import json


class Term:
    """A formula in x and y. A long one gets a name in the case's `let`, so that it is written only once."""

    def __init__(self, book, text, slopes):
        """`slopes` gives the derivative along an axis, when it is first wanted."""
        self.book = book
        self.name = f"({text})" if len(text) < 150 else book.setdefault(text, f"m{len(book)}")
        self.slopes = slopes
        self.known = {}

    def __str__(self):
        return self.name

    def along(self, axis):
        if axis not in self.known:
            self.known[axis] = self.slopes(axis)
        return self.known[axis]

    def __add__(self, other):
        if other == 0:
            return self
        return Term(self.book, f"{self} + ({other})", lambda i: self.along(i) + along(other, i))

    def __mul__(self, other):
        if other in (0, 1):
            return self if other else 0
        return Term(
            self.book, f"{self}*({other})", lambda i: self.along(i) * other + self * along(other, i)
        )

    def __pow__(self, power):
        return Term(
            self.book, f"{self}^({power})", lambda i: power * self ** (power - 1) * self.along(i)
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self):
        return -1 * self

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __truediv__(self, other):
        return self * other**-1

    def __rtruediv__(self, other):
        return other * self**-1

    def sin(self):
        return Term(self.book, f"sin({self})", lambda i: self.cos() * self.along(i))

    def cos(self):
        return Term(self.book, f"cos({self})", lambda i: -self.sin() * self.along(i))

    def call(self, pattern):
        """Any other function, such as "abs({})", of which no derivative is wanted."""
        return Term(self.book, pattern.format(self), None)


def along(value, axis):
    return value.along(axis) if isinstance(value, Term) else 0


def coordinates():
    """The terms x and y."""
    book = {}
    return [Term(book, name, lambda i, own=own: int(i == own)) for own, name in enumerate("xy")]


def definitions(term):
    """The `let` of a case that uses this term, and any other of its coordinates."""
    lines = [f"{name} = {text}" for text, name in term.book.items()]
    return f"let: {json.dumps(lines)}"
